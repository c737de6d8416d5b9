import { Abort } from "../../runtime/core/context.js";
import { newIssue, throwDefinitionError } from "../../runtime/core/errors.js";
import { describeValue } from "../../runtime/core/messages.js";
import { bytesOf } from "../../runtime/json/document.js";
import { canPull, type Pull, pullFrom, type WebStream } from "./pull.js";

type Chunk = string | ArrayBufferView | ArrayBuffer;

/** A `Response` or a `Request`. */
interface Message {
  readonly body: WebStream<Chunk> | AsyncIterable<Chunk> | null;
  readonly bodyUsed: boolean;
  readonly ok?: boolean;
  readonly status?: number;
}

/** A web stream, a `Response`, a `Blob`, a Node stream, any iterable of strings or bytes, or one string or buffer. */
export type StreamInput =
  Chunk | Iterable<Chunk> | AsyncIterable<Chunk> | WebStream<Chunk> | Message | { stream(): WebStream<Chunk> };

/** A source of any kind, being read. */
export interface Chunks {
  /** The next chunk, or `undefined` at the end. */
  next(): Promise<string | Uint8Array | undefined>;
  cancel: Pull["cancel"];
}

/** `ending` is appended to each string. */
function chunksFrom(where: string, pull: Pull, ending = ""): Chunks {
  return {
    async next() {
      const { done, value } = await pull.next();
      if (done) return undefined;
      if (typeof value === "string") return value + ending;
      return (
        bytesOf(value) ??
        throwDefinitionError(where, `the source must give strings or bytes, got ${describeValue(value, true)}`)
      );
    },
    cancel: pull.cancel,
  };
}

/** Node's readline removes line ends. They must be put back, or the lines `1` and `2` would be read as `12`. */
function readlineChunks(where: string, lines: AsyncIterable<string> & { close(): void }): Chunks {
  const chunks = chunksFrom(where, pullFrom(lines), "\n");
  return { ...chunks, cancel: () => chunks.cancel().then(() => lines.close()) };
}

function messageChunks(where: string, { body, bodyUsed, ok, status }: Message): Chunks {
  if (bodyUsed) throwDefinitionError(where, "the body has already been read");
  const chunks = openSource(where, body ?? "");
  if (ok !== false) return chunks;
  // Without this check, an error response with an empty body would look like a stream with no records.
  const message = `the response has status ${status}, so its body is an error page, in HTML or JSON`;
  const issue = newIssue([], "value", message, { hint: "pass response.body to read it anyway" });
  return { ...chunks, next: () => Promise.reject(new Abort(issue)) };
}

/** Opens a source, without reading from it. `where` names the caller in a `DefinitionError`. */
export function openSource(where: string, source: unknown): Chunks {
  if (typeof source === "string" || bytesOf(source)) return chunksFrom(where, pullFrom([source]));
  if (canPull(source)) {
    const isReadline = "setPrompt" in source && "close" in source;
    return isReadline ? readlineChunks(where, source as never) : chunksFrom(where, pullFrom(source));
  }
  if (typeof source === "object" && source !== null) {
    if ("bodyUsed" in source) return messageChunks(where, source as Message);
    if ("stream" in source && typeof source.stream === "function") return openSource(where, source.stream());
  }
  return throwDefinitionError(
    where,
    `expected a stream, a Response or an iterable of strings or bytes, got ${describeValue(source)}`,
  );
}
