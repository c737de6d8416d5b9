import { Abort } from "../../runtime/core/context.js";
import { quote } from "../../runtime/core/messages.js";
import type { ReadOptions } from "../../runtime/core/options.js";
import { shared } from "../../runtime/core/shared.js";
import { detectEncoding } from "../../runtime/json/decode.js";
import { bytesOf, textOf, tooLong } from "../../runtime/json/document.js";
import { syntaxError, syntaxIssue } from "../../runtime/json/position.js";

const DECLARATION = /^<\?xml\s[^>]*?\sencoding\s*=\s*["']([^"']*)["']/;

/**
 * Declared encodings that are ignored in favour of detection. .NET declares UTF-16 in text that is then saved as UTF-8.
 * ASCII is a subset of UTF-8, but `TextDecoder` would read it as Windows-1252.
 */
const UNICODE_LABEL = /^(?:utf-?(?:8|16|32)|ucs-?[24]|(?:us-)?ascii$)/i;

/** The code page that a document declares. A byte-order mark, or the zeros of UTF-16, overrules any declaration. */
function declaredCodePage(bytes: Uint8Array): string | undefined {
  if (detectEncoding(bytes).width > 1) return undefined;
  const label = DECLARATION.exec(String.fromCharCode(...bytes.subarray(0, 200)))?.[1];
  return label === undefined || UNICODE_LABEL.test(label) ? undefined : label;
}

function decodeCodePage(bytes: Uint8Array, label: string): string {
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(label);
  } catch {
    throw new Abort(syntaxIssue(1, 1, `the declared encoding ${quote(label)} is not supported; save it as UTF-8`));
  }
  // Decode as a stream: otherwise some versions of Node read Windows-1252 as Latin-1, and lose its € and quotes.
  const text = decoder.decode(bytes, { stream: true }) + decoder.decode();
  const damage = text.indexOf("\ufffd");
  if (damage >= 0) throw syntaxError(text, damage, `the bytes here are not valid in the declared encoding, ${label}`);
  return text;
}

/** The text of a string, or of bytes in their declared encoding; `undefined` for anything else. Throws an `Abort`. */
export function xmlTextOf(input: unknown, options: ReadOptions): string | undefined {
  const bytes = bytesOf(input);
  if (bytes?.[0] === 0x1f && bytes[1] === 0x8b) throw syntaxError("", 0, "this is gzip; decompress it first");
  const label = bytes && declaredCodePage(bytes);
  if (!bytes || !label) return textOf(input, options);
  const maxLength = options.maxLength ?? shared.maxLength;
  if (bytes.length > maxLength) throw tooLong(maxLength);
  return decodeCodePage(bytes, label);
}
