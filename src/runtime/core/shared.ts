import type { ReadOptions, WriteOptions } from "./options.js";

/** Generated code. Each method returns `FAIL` to give up, and then the walker runs. */
export interface Accelerator {
  /** If `parse` is set, a string or bytes are JSON text. Otherwise they are the value itself. */
  read(type: unknown, input: unknown, options: ReadOptions | undefined, parse: boolean): unknown;
  /** Writes plain data, or text that is formatted as the options say. */
  write(value: unknown, options: WriteOptions | undefined, asText: boolean): unknown;
  /** Prepares to read many documents of one type from UTF-8. Returns `undefined` if they must be read as text. */
  batch?(type: unknown, bytes: Uint8Array, options: ReadOptions | undefined): Batch | undefined;
}

/** Reads documents from its own copy of some bytes. It rejects invalid UTF-8. The caller must check `maxLength`. */
export interface Batch {
  /** The value of the document between two offsets, or `FAIL`. */
  read(start: number, end: number): unknown;
  /** The offset after the valid JSON value at `start`, or -1 if there is none or it may continue past the bytes. */
  endOf(start: number): number;
}

interface Shared {
  compile: boolean;
  maxDepth: number;
  maxLength: number;
  message?: ReadOptions["message"];
  /** Generated code, which `codegen/` installs here. */
  accelerator: Accelerator | undefined;
  /** The types given to `register`, by class. */
  readonly registry: WeakMap<object, unknown>;
  /** The classes whose declarations have been used. Adding a declaration to one increments `revision`. */
  readonly described: WeakSet<object>;
  /** Incremented to invalidate every cached shape and all generated code. */
  revision: number;
  /** How many calls are running now. It is more than one when a hook calls the library. */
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

// An earlier release may have created the state, without this counter.
holder[KEY].openCalls ??= 0;

/** Process-wide state. It lives on the global object, so that the ESM and CommonJS builds share it. */
export const shared: Shared = holder[KEY];

/** Computes a value on first use, and caches it until `shared.revision` changes. */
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
