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

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

/** Encodes bytes in an alphabet of 16 or 64 characters, without padding. */
function encodeBytes(bytes: Uint8Array, alphabet: string): string {
  const width = Math.log2(alphabet.length);
  const codes = new Uint8Array(Math.ceil((bytes.length * 8) / width));
  for (let index = 0; index < codes.length; index++) {
    const bit = index * width;
    const first = Math.floor(bit / 8);
    const pair = ((bytes[first] as number) << 8) | (bytes[first + 1] ?? 0);
    codes[index] = alphabet.charCodeAt((pair >> (16 - width - (bit % 8))) & (alphabet.length - 1));
  }
  return new TextDecoder().decode(codes);
}

/**
 * The reverse of `encodeBytes`. Returns `undefined` for a character outside the alphabet, or for an impossible length.
 * An alphabet may have 66 characters, so that both `+/` and `-_` decode to the last two values.
 */
function decodeBytes(text: string, alphabet: string): Uint8Array | undefined {
  const width = Math.log2(alphabet.length) | 0;
  const values = new Int8Array(128).fill(-1);
  for (let index = 0; index < alphabet.length; index++)
    values[alphabet.charCodeAt(index)] = index > 63 ? index - 2 : index;
  const bytes = new Uint8Array((text.length * width) / 8);
  let buffer = 0;
  let bits = 0;
  for (let index = 0, filled = 0; index < text.length; index++) {
    const value = values[text.charCodeAt(index)] ?? -1;
    if (value < 0) return undefined;
    buffer = (buffer << width) | value;
    bits += width;
    if (bits >= 8) {
      bits -= 8;
      bytes[filled++] = buffer >> bits;
    }
  }
  return bits < width ? bytes : undefined;
}

function fromBase64(text: string, lastLetters: string): Uint8Array | undefined {
  const padding = text.length % 4 ? 0 : Number(text.endsWith("=")) + Number(text.endsWith("=="));
  return decodeBytes(text.slice(0, text.length - padding), LETTERS + lastLetters);
}

function lenientBase64(text: string): Uint8Array | undefined {
  return fromBase64(text.replace(/[\r\n]+/g, ""), "+/-_");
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
  (text) => (text.length % 4 ? undefined : fromBase64(text, "+/")),
  lenientBase64,
  (bytes) => encodeBytes(bytes, `${LETTERS}+/`).padEnd(Math.ceil(bytes.length / 3) * 4, "="),
);

const HEX = "0123456789abcdef";

function fromHex(text: string): Uint8Array | undefined {
  return decodeBytes(text.toLowerCase(), HEX);
}

function variant(as: BytesOptions["as"]): BytesCodec {
  if (as === "hex") {
    return bytesAs(
      as,
      fromHex,
      (text) => fromHex(text.replace(/[\r\n]/g, "")),
      (bytes) => encodeBytes(bytes, HEX),
    );
  }
  if (as !== "base64url") return bytesType;
  return bytesAs(
    as,
    (text) => fromBase64(text, "-_"),
    lenientBase64,
    (bytes) => encodeBytes(bytes, `${LETTERS}-_`),
  );
}

/** A `Uint8Array`, serialized as base64, base64url or hex: `t.bytes({ as: "hex" })`. */
export function bytes(options: BytesOptions = {}): Type<Uint8Array> {
  const problem = optionProblem(options, { as: '"base64"|"base64url"|"hex"' });
  return { ...variant(options?.as), options, problem } as BytesCodec;
}
