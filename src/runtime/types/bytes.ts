import { type Context, LENIENT_READS_IT } from "../core/context.js";
import { builtInTag } from "../core/objects.js";
import { optionProblem } from "../core/options.js";
import { type Codec, type Fail, STRING, type Type } from "../core/type.js";

/** How bytes are written in JSON. */
export interface BytesOptions {
  /** `"base64"` (the default) is padded, `"base64url"` is written without padding, and `"hex"` in lower case. */
  as?: "base64" | "base64url" | "hex" | undefined;
}

export interface BytesCodec extends Codec<Uint8Array> {
  readonly options?: BytesOptions;
}

/** A multiple of both 3 and 4, so that base64 can be cut there. */
const SLICE = 3072;

/** Converts a slice at a time. A call takes a limited number of arguments, and `replaceAll` uses memory for each match. */
function inSlices<Whole extends string | Uint8Array>(whole: Whole, convert: (slice: Whole) => string): string {
  let text = "";
  for (let start = 0; start < whole.length; start += SLICE) text += convert(whole.slice(start, start + SLICE) as Whole);
  return text;
}

const toBase64 = (slice: Uint8Array): string => btoa(String.fromCharCode.apply(null, slice as never));

/** Decodes base64 or base64url, with or without padding. Returns `undefined` if it is invalid. */
function fromBase64(text: string): Uint8Array | undefined {
  // `atob` would skip whitespace, and would accept padding at the end of each slice.
  if (/\s|=[^=]/.test(text)) return undefined;
  try {
    const binary = inSlices(text, (slice) => atob(slice.replaceAll("-", "+").replaceAll("_", "/")));
    const bytes = new Uint8Array(binary.length);
    for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
    return bytes;
  } catch {
    return undefined;
  }
}

function lenientBase64(text: string): Uint8Array | undefined {
  return fromBase64(text.replace(/[\r\n]+/g, ""));
}

function bytesAs(
  name: string,
  strict: (text: string) => Uint8Array | undefined,
  lenient: (text: string) => Uint8Array | undefined,
  write: (bytes: Uint8Array) => string,
): BytesCodec {
  return {
    kind: "bytes",
    forms: STRING,
    read(wire: unknown, at: Context): Uint8Array | Fail {
      if (typeof wire !== "string") return at.wrongType(`${name} string`, wire);
      const bytes = (at.lenient ? lenient : strict)(wire);
      return (
        bytes ?? at.badValue(wire, `must be ${name}`, lenient(wire) && LENIENT_READS_IT, "bytes", { encoding: name })
      );
    },
    write: (value, at) =>
      builtInTag(value) === "Uint8Array" ? write(value as Uint8Array) : at.wrongType("Uint8Array", value),
  };
}

export const bytesType: BytesCodec = /* @__PURE__ */ bytesAs(
  "base64",
  (text) => (text.length % 4 || /[-_]/.test(text) ? undefined : fromBase64(text)),
  lenientBase64,
  (bytes) => inSlices(bytes, toBase64),
);

function toHex(bytes: Uint8Array): string {
  const codes = new Uint8Array(bytes.length * 2);
  for (let index = 0; index < codes.length; index++) {
    const byte = bytes[index >>> 1] as number;
    codes[index] = "0123456789abcdef".charCodeAt(index & 1 ? byte & 15 : byte >> 4);
  }
  return new TextDecoder().decode(codes);
}

function fromHex(text: string): Uint8Array | undefined {
  if (text.length % 2 || /[^\da-fA-F]/.test(text)) return undefined;
  // The low four bits of a digit's code are its value. Those of a letter, in either case, are 9 less than its value.
  const digitAt = (index: number): number => (text.charCodeAt(index) & 15) + (text.charCodeAt(index) >> 6) * 9;
  const bytes = new Uint8Array(text.length / 2);
  for (let index = 0; index < bytes.length; index++) bytes[index] = digitAt(2 * index) * 16 + digitAt(2 * index + 1);
  return bytes;
}

function variant(as: BytesOptions["as"]): BytesCodec {
  if (as === "hex") return bytesAs(as, fromHex, (text) => fromHex(text.replace(/[\r\n]/g, "")), toHex);
  if (as !== "base64url") return bytesType;
  return bytesAs(
    as,
    (text) => (/[+/]/.test(text) ? undefined : fromBase64(text)),
    lenientBase64,
    (bytes) =>
      inSlices(bytes, (slice) => toBase64(slice).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")),
  );
}

/** A `Uint8Array`, serialized as base64, base64url or hex: `t.bytes({ as: "hex" })`. */
export function bytes(options: BytesOptions = {}): Type<Uint8Array> {
  const problem = optionProblem(options, { as: '"base64"|"base64url"|"hex"' });
  return { ...variant(options?.as), options, problem } as BytesCodec;
}
