import { stat } from "node:fs/promises";
import type { Readable } from "node:stream";
import { FILE_FORMATS, formatNamedBy } from "../../formats/files/extensions.js";
import { readJson, uncommented } from "../../formats/files/json/json.js";
import type { FormatName } from "../../formats/files/options.js";
import { readArray, readLines } from "../../formats/stream/index.js";
import { orThrow } from "../../runtime/api/read.js";
import { DecodeError, type Issue, type Path } from "../../runtime/core/errors.js";
import type { ReadOptions } from "../../runtime/core/options.js";
import { shared } from "../../runtime/core/shared.js";
import { ARRAY, type TypeLike } from "../../runtime/core/type.js";
import { decodeValid, detectEncoding } from "../../runtime/json/decode.js";
import { formsOf, resolve } from "../../runtime/types/resolve.js";
import { documentsIn } from "./documents.js";
import { BadUsage, fileFailure } from "./failure.js";
import { chunksOf, inputName } from "./input.js";
import type { Progress } from "./progress.js";

/** What `check` was asked for, and where its findings go. */
export interface Inspection {
  readonly type: TypeLike;
  readonly options: ReadOptions;
  /** The format of every input, whatever its name. */
  readonly format: FormatName | undefined;
  /** The way to an array of records inside each file. */
  readonly at: Path | undefined;
  readonly stdin: Readable;
  readonly progress: Progress;
  /** Takes the verdict on one record; a good one has no issues. */
  record(issues: readonly Issue[]): Promise<void> | undefined;
}

/** The first character that is not white space, and all the chunks again. */
async function peek(source: AsyncGenerator<Uint8Array>): Promise<[string | undefined, AsyncIterable<Uint8Array>]> {
  const head: Uint8Array[] = [];
  let first: string | undefined;
  for (let length = 0; !first && length < 1_000_000; ) {
    const { done, value } = await source.next();
    if (done) break;
    head.push(value);
    length += value.length;
    const bytes = Buffer.concat(head);
    if (length >= 4) first = decodeValid(bytes, detectEncoding(bytes)).text.trimStart()[0];
    else first = /^[[{]./.exec(bytes.toString("latin1"))?.[0][0];
  }
  async function* again(): AsyncGenerator<Uint8Array> {
    try {
      yield* head;
      yield* source;
    } finally {
      await source.return(undefined);
    }
  }
  return [first, again()];
}

/** The item type of an array that has no rules of its own, and so can be checked an item at a time. */
function itemOf(type: TypeLike): TypeLike | undefined {
  const codec = resolve(type);
  const rules = Object.values((codec as { options?: object }).options ?? {});
  return codec.kind === "array" && rules.every((rule) => rule === undefined)
    ? (codec.parts?.[0] as TypeLike)
    : undefined;
}

async function allOf(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const all: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    all.push(chunk);
    length += chunk.length;
    // The read rejects anything past maxLength, so the rest need not be held.
    if (length > shared.maxLength) break;
  }
  return Buffer.concat(all);
}

async function checkWhole(
  format: FormatName,
  chunks: AsyncIterable<Uint8Array>,
  { type, options, record }: Inspection,
): Promise<void> {
  await record((await FILE_FORMATS[format].read(type, await allOf(chunks), options)).error?.issues ?? []);
}

async function* asPlainJson(chunks: AsyncIterable<Uint8Array>, options: ReadOptions): AsyncGenerator<Uint8Array> {
  yield Buffer.from(orThrow(uncommented(await allOf(chunks), options)));
}

/** Standard input has no name to tell JSON from JSON Lines, so it may hold any number of documents. */
async function checkDocuments(chunks: AsyncIterable<Uint8Array>, { type, options, record }: Inspection): Promise<void> {
  let count = 0;
  for await (const documents of documentsIn(chunks, inputName("-"))) {
    for (const { text, line, fault } of documents) {
      count++;
      const issues = fault ? [fault] : (readJson(type, text, options).error?.issues ?? []);
      const place = issues.length && !/[\r\n]/.test(text) && { line };
      await record(issues.map((issue) => ({ ...place, ...issue })));
    }
  }
  if (!count) await record(readJson(type, "", options).error?.issues ?? []);
}

async function checkJson(
  file: string,
  isLines: boolean,
  source: AsyncGenerator<Uint8Array>,
  inspection: Inspection,
): Promise<void> {
  const { type, options, at, record } = inspection;
  const [first, chunks] = await peek(source);
  const streaming = { ...options, onError: (error: DecodeError) => record(error.issues) };
  const item = itemOf(type);
  const takesArray = formsOf(resolve(type)) & ARRAY;
  let records: AsyncIterable<unknown>;
  if (isLines) records = readLines(first === "[" ? type : (item ?? type), chunks, streaming);
  else if (at || (first === "[" && (item || !takesArray)))
    records = readArray(item ?? type, chunks, { ...streaming, at });
  else return file === "-" ? checkDocuments(chunks, inspection) : checkWhole("json", chunks, inspection);
  for await (const _ of records) record([]);
}

/** Reads one file to its end, or to a fault that it cannot read past. */
export async function checkFile(file: string, inspection: Inspection): Promise<void> {
  const { options, at, stdin, progress, record } = inspection;
  const format = inspection.format ?? formatNamedBy(file) ?? "json";
  if (at && format !== "json" && format !== "jsonc") throw new BadUsage(`--at is for JSON, and ${file} is not`);
  try {
    const size = file === "-" ? 0 : (await stat(file)).size;
    const chunks = progress.track(chunksOf(file, stdin), inputName(file), size);
    if (format === "jsonc") await checkJson(file, false, asPlainJson(chunks, options), inspection);
    else if (format === "json" || format === "jsonl") await checkJson(file, format === "jsonl", chunks, inspection);
    else await checkWhole(format, chunks, inspection);
  } catch (thrown) {
    if (!(thrown instanceof DecodeError)) throw fileFailure("read", inputName(file), thrown);
    await record(thrown.issues);
  } finally {
    progress.clear();
  }
}
