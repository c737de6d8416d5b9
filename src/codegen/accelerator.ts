import type { ReadOptions, StringifyOptions } from "../runtime/core/options.js";
import { type Batch, shared } from "../runtime/core/shared.js";
import { FAIL } from "../runtime/core/type.js";
import { bytesOf, textOf } from "../runtime/json/document.js";
import { checkNesting } from "../runtime/json/nesting.js";
import { resolveDeep } from "../runtime/types/resolve.js";
import { type Generated, type Mode, modeFor } from "./mode.js";
import { readerOf } from "./read/object.js";
import { ScannedBatch } from "./scan/batch.js";
import { Scanning } from "./scan/scanning.js";
import { ParsedDigits } from "./scan/tokens/digits.js";
import { giveUp } from "./site.js";
import { printConverter } from "./trusted.js";
import { tuning } from "./tuning.js";
import { bareDigits, printData } from "./write/json-text.js";
import { rootWriter } from "./write/root.js";

const NO_OPTIONS = {};

/** What a read of one type starts from. */
interface ReadRoot {
  readonly mode: Mode;
  readonly type: unknown;
  readonly reader: Generated;
  readonly scanning: Scanning;
}

function findRoot(mode: Mode, type: object): ReadRoot {
  // `[User]` is a new array in every call, so it is known by its item.
  const isList = Array.isArray(type) && type.length === 1;
  const roots = isList ? mode.arrayRoots : mode.readRoots;
  const key = isList ? type[0] : type;
  return (roots.get(key) as ReadRoot | undefined) ?? addRoot(roots, key, mode, type);
}

function addRoot(roots: WeakMap<object, unknown>, key: object, mode: Mode, type: object): ReadRoot {
  const codec = resolveDeep(type, "");
  const reader = readerOf(mode, codec, mode.options.strict === false);
  const root: ReadRoot = { mode, type, reader, scanning: new Scanning(mode, codec) };
  roots.set(key, root);
  return root;
}

/** Whether bytes are UTF-8 with no byte-order mark. JSON starts in ASCII, which has zeros beside it in UTF-16 and UTF-32. */
function isPlainUtf8(bytes: Uint8Array): boolean {
  return (bytes[0] as number) < 0x80 && bytes[0] !== 0 && bytes[1] !== 0;
}

function readText({ reader, scanning }: ReadRoot, input: unknown, options: ReadOptions = NO_OPTIONS): unknown {
  const source = (typeof input === "string" || input instanceof Uint8Array ? input : bytesOf(input)) ?? giveUp();
  const scans = scanning.wants(source);
  const fits = source.length <= (options.maxLength ?? shared.maxLength);
  if (scans && fits && typeof source !== "string" && isPlainUtf8(source)) return scanning.scan(source);
  const text = textOf(source, options) as string;
  if (scans) return scanning.scan(text);
  checkNesting(text);
  return reader(JSON.parse(text), 0, new ParsedDigits(text));
}

/** A loop or a stream reads one type again and again, and for a small model the look-up costs as much as the reading. */
let latest: ReadRoot | undefined;

function rootOf(mode: Mode, type: unknown): ReadRoot {
  if (latest === undefined || latest.type !== type || latest.mode !== mode) latest = findRoot(mode, type as object);
  return latest;
}

function read(type: unknown, input: unknown, options: ReadOptions | undefined, parse: boolean): unknown {
  const mode = modeFor(options);
  if (mode === undefined) return FAIL;
  try {
    const root = rootOf(mode, type);
    // Any rarer kind of buffer makes the reader give up.
    const isText = parse && (typeof input === "string" || ArrayBuffer.isView(input) || input instanceof ArrayBuffer);
    return isText ? readText(root, input, options) : root.reader(input, 0, undefined);
  } catch {
    return FAIL;
  }
}

function batch(type: unknown, bytes: Uint8Array, options: ReadOptions | undefined): Batch | undefined {
  const mode = modeFor(options);
  if (mode === undefined) return undefined;
  try {
    const { scanning } = rootOf(mode, type);
    return scanning.wants(bytes) ? new ScannedBatch(scanning, bytes) : undefined;
  } catch {
    return undefined;
  }
}

function write(value: unknown, options: StringifyOptions | undefined, asText: boolean): unknown {
  const mode = modeFor(options);
  if (mode === undefined) return FAIL;
  try {
    const isCompact = asText && !(options && (options.indent || options.sortKeys || options.ascii));
    const writer = rootWriter(mode, value, options?.type, isCompact);
    if (asText) return isCompact ? writer(value, 0, bareDigits) : printData(writer, value, 0, options);
    const data = writer(value, 0, (JSON as { rawJSON?: unknown }).rawJSON);
    return data === undefined ? FAIL : data;
  } catch {
    return FAIL;
  }
}

/** The benchmark reaches `tuning` through here. */
const accelerator = { version: 3, read, write, batch, converter: printConverter, tuning };

/** Plugs generated code into the core's hook. */
export function enableGeneratedCode(): void {
  // An older copy's generated code would pass over the options that it does not know, so the newest copy's serves all.
  if (((shared.accelerator as Partial<typeof accelerator> | undefined)?.version ?? 0) < accelerator.version) {
    shared.accelerator = accelerator;
  }
}
