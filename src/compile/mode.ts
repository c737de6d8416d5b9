import type { ReadOptions, WriteOptions } from "../core/options.js";
import { shared } from "../core/shared.js";

export type CallOptions = ReadOptions & WriteOptions;

/** A generated function. `depth` counts the containers around the value, and `call` is passed on to the walker. */
export type Generated = (value: unknown, depth: number, call: unknown) => unknown;

/**
 * Past this depth, generated code hands a value to the walker, which knows the real limit and finds cycles. One generated
 * function opens few containers, so calls with a `maxDepth` of twice this can use it.
 */
export const HANDOVER_DEPTH = 32;

/** The call options that generated code is specialised for, and the functions made for them so far. */
export class Mode {
  readonly readers = new WeakMap<object, Generated>();
  readonly lenientReaders = new WeakMap<object, Generated>();
  readonly scanners = new WeakMap<object, Generated>();
  readonly dataWriters = new WeakMap<object, Generated>();
  readonly textWriters = new WeakMap<object, Generated>();
  /** What a call starts from, by the type as it was given, or by the prototype of the instance to write. */
  readonly readRoots = new WeakMap<object, unknown>();
  readonly arrayRoots = new WeakMap<object, unknown>();
  readonly dataRoots = new WeakMap<object, Generated>();
  readonly textRoots = new WeakMap<object, Generated>();
  /** The mode below the root model, where `exclude` no longer applies. */
  readonly nested: Mode;

  constructor(readonly options: CallOptions) {
    this.nested = options.exclude ? new Mode({ ...options, exclude: undefined }) : this;
  }
}

/** Groups and exclusions may come from requests. Past this many sets of options, further ones use the walker. */
const MAX_MODES = 128;

let revision = -1;
let plain: Mode;
let modes: Map<string | number, Mode>;

function keyOf({ strict, unknownKeys, omit, groups, exclude, maxDepth }: CallOptions): string | number {
  const choice = (value: unknown, first: unknown): number => (value === undefined ? 0 : value === first ? 1 : 2);
  const flags = choice(strict, true) + 3 * choice(unknownKeys, "reject") + 9 * choice(omit, "nulls");
  return groups || exclude || maxDepth ? JSON.stringify([flags, groups, exclude, maxDepth]) : flags;
}

function modeWith(options: CallOptions): Mode | undefined {
  // Generated code sees neither the keys that it skips nor those that JSON.parse drops.
  if (options.onUnknownKey || options.duplicateKeys) return undefined;
  const key = keyOf(options);
  if (!modes.has(key) && modes.size < MAX_MODES) {
    const { strict, unknownKeys, omit, groups, exclude, maxDepth } = options;
    modes.set(
      key,
      new Mode({ strict, unknownKeys, omit, groups: groups?.slice(), exclude: exclude?.slice(), maxDepth }),
    );
  }
  return modes.get(key);
}

/** The mode for a call's options; `undefined` where the walker must serve them. */
export function modeFor(options: CallOptions | undefined): Mode | undefined {
  if (revision !== shared.revision) {
    revision = shared.revision;
    plain = new Mode({});
    modes = new Map([[0, plain]]);
  }
  if ((options?.maxDepth ?? shared.maxDepth) < 2 * HANDOVER_DEPTH) return undefined;
  return options === undefined ? plain : modeWith(options);
}

/** The entry of a cache, made if it is not there. */
export function remembered<V>(cache: WeakMap<object, V>, key: object, make: () => V): V {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key) as V;
}
