import type { ReadOptions, WriteOptions } from "./options.js";

/** Generated code. Each method returns `FAIL` to give up, and then the walker runs. */
export interface Accelerator {
  /** `parse` says that a string or bytes are JSON text, rather than the value itself. */
  read(type: unknown, input: unknown, options: ReadOptions | undefined, parse: boolean): unknown;
  /** Writes plain data, or text as the options lay it out. */
  write(value: unknown, options: WriteOptions | undefined, asText: boolean): unknown;
  /** Prepares to read many documents of one type from some UTF-8; `undefined` where they should be read as text. */
  batch?(type: unknown, bytes: Uint8Array, options: ReadOptions | undefined): Batch | undefined;
}

/** Reads documents from its own copy of some bytes. It refuses invalid UTF-8, and leaves `maxLength` to the caller. */
export interface Batch {
  /** The value of the document between two offsets, or `FAIL`. */
  read(start: number, end: number): unknown;
  /** The offset after the valid JSON value that starts at an offset; -1 if there is none, or it may go on past the bytes. */
  endOf(start: number): number;
}

interface Shared {
  compile: boolean;
  maxDepth: number;
  maxLength: number;
  message?: ReadOptions["message"];
  /** The one hook that `compile/` plugs into. */
  accelerator: Accelerator | undefined;
  /** The types given to `register`, by class. */
  readonly registry: WeakMap<object, unknown>;
  /** The classes that a description has been built from. Declaring more on one starts a new revision. */
  readonly described: WeakSet<object>;
  /** Goes up when something changes that a cached description or generated code may rest on. */
  revision: number;
  /** The calls that are running now: more than one where a hook calls the library. */
  openCalls: number;
}

const KEY = Symbol.for("wireclass.shared");
const holder = globalThis as { [KEY]?: Shared };
holder[KEY] ??= {
  compile: true,
  maxDepth: 512,
  maxLength: 2 ** 28,
  accelerator: undefined,
  registry: new WeakMap(),
  described: new WeakSet(),
  revision: 0,
  openCalls: 0,
};

// A copy of an earlier release may have made the state, without this count.
holder[KEY].openCalls ??= 0;

/** Process-wide state. It lives on the global object, so that the ESM and CommonJS builds share it. */
export const shared: Shared = holder[KEY];

/** Computes a value when it is first wanted, and again after the next revision. */
export function cached<T>(compute: () => T): () => T {
  let revision = -1;
  let value: T;
  return () => {
    if (revision !== shared.revision) {
      value = compute();
      revision = shared.revision;
    }
    return value;
  };
}
