import { syntaxError } from "./position.js";

/** A Unicode encoding: the bytes in a code unit, and their order. */
export interface Encoding {
  readonly width: 1 | 2 | 4;
  readonly littleEndian: boolean;
}

/** Detects the encoding from the first four bytes: by a byte-order mark, or by the zeros around an ASCII character. */
export function detectEncoding(bytes: Uint8Array): Encoding {
  const [a, b, c, d] = bytes;
  const littleEndian = (a === 0xff && b === 0xfe) || (a !== 0 && b === 0);
  if (littleEndian) return { width: c === 0 && d === 0 ? 4 : 2, littleEndian };
  if (a === 0) return { width: b === 0 ? 4 : 2, littleEndian };
  return { width: a === 0xfe && b === 0xff ? 2 : 1, littleEndian };
}

/** Drops a leading byte-order mark. */
export function stripMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

/** The decoded text up to the first invalid byte. `valid` is the number of bytes that were decoded. */
export interface Decoded {
  readonly text: string;
  readonly valid: number;
}

let utf8: InstanceType<typeof TextDecoder> | undefined;

function decodeUtf8(bytes: Uint8Array): Decoded {
  utf8 ??= new TextDecoder("utf-8", { ignoreBOM: true });
  const text = utf8.decode(bytes);
  let valid = 0;
  let from = 0;
  // A U+FFFD either replaces invalid bytes, or is really in the input as EF BF BD.
  for (let index = text.indexOf("\ufffd"); index >= 0; index = text.indexOf("\ufffd", index + 1)) {
    valid += new TextEncoder().encode(text.slice(from, index)).length;
    from = index;
    if (bytes[valid] !== 0xef || bytes[valid + 1] !== 0xbf || bytes[valid + 2] !== 0xbd) {
      return { text: text.slice(0, index), valid };
    }
  }
  return { text, valid: bytes.length };
}

function decodeWide(bytes: Uint8Array, { width, littleEndian }: Encoding): Decoded {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const unitAt = (offset: number): number =>
    offset + width > bytes.length ? -1 : view[width === 2 ? "getUint16" : "getUint32"](offset, littleEndian);
  const points: number[] = [];
  let text = "";
  let valid = 0;
  for (;;) {
    let point = unitAt(valid);
    if (width === 2 && point >> 10 === 0x36 && unitAt(valid + 2) >> 10 === 0x37) {
      valid += 2;
      point = 0x10000 + ((point & 0x3ff) << 10) + (unitAt(valid) & 0x3ff);
    }
    if (point < 0 || point > 0x10ffff || point >> 11 === 0x1b) break;
    valid += width;
    if (points.push(point) === 4096) text += String.fromCodePoint(...points.splice(0));
  }
  return { text: text + String.fromCodePoint(...points), valid };
}

/** Decodes up to the first invalid byte. It never substitutes U+FFFD, and it keeps a byte-order mark. */
export function decodeValid(bytes: Uint8Array, encoding: Encoding): Decoded {
  return encoding.width === 1 ? decodeUtf8(bytes) : decodeWide(bytes, encoding);
}

/** The message for an invalid byte at `offset`. */
export function invalidBytes({ width }: Encoding, offset: number): string {
  const cause = width === 1 ? "the input is cut off, or in a code page such as Windows-1252" : "the input is damaged";
  return `the bytes at offset ${offset} are not valid UTF-${width * 8}; ${cause}; save it as UTF-8`;
}

/** The text of a whole document in UTF-8, UTF-16 or UTF-32. Throws an `Abort` at the first byte that is not valid. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = detectEncoding(bytes);
  const decoded = decodeValid(bytes, encoding);
  const text = stripMark(decoded.text);
  if (decoded.valid < bytes.length) throw syntaxError(text, text.length, invalidBytes(encoding, decoded.valid));
  return text;
}
