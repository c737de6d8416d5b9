import { modeFor } from "../../src/codegen/mode.js";
import { Scanning } from "../../src/codegen/scan/scanning.js";
import { FAIL } from "../../src/runtime/core/type.js";
import { resolveDeep } from "../../src/runtime/types/resolve.js";

/** Reads by the scanner alone, with no warm-up and nothing to fall back on. It gives `FAIL` where that gives up. */
export function scannerFor(type, options?): (input: string | Uint8Array) => any {
  const scanning = new Scanning(modeFor(options), resolveDeep(type, "the type"));
  return (input) => scanning.scan(input);
}

const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** What the engine makes of text or of UTF-8; `FAIL` if it refuses. */
export function parsedOrFail(input: string | Uint8Array): any {
  try {
    return JSON.parse(typeof input === "string" ? input : decoder.decode(input));
  } catch {
    return FAIL;
  }
}

/** A text, and its UTF-8 unless a lone surrogate leaves it none. */
export function bothForms(text: string): (string | Uint8Array)[] {
  return /\p{Cs}/u.test(text) ? [text] : [text, Buffer.from(text)];
}
