import { type CallOptions, type Policy, policyOf } from "../runtime/core/policy.js";
import { shared } from "../runtime/core/shared.js";

/** A generated function. `depth` counts the containers around the value, and `call` is passed on to the walker. */
export type Generated = (value: unknown, depth: number, call: unknown) => unknown;

/**
 * Past this depth, generated code hands a value to the walker, which knows the real limit and finds cycles. One generated
 * function opens few containers, so calls with a `maxDepth` of twice this can use it.
 */
export const HANDOVER_DEPTH = 32;

/** The policy that generated code is specialised for, and the functions made for them so far. */
export class Mode {
  readonly readers = new WeakMap<object, Generated>();
  readonly lenientReaders = new WeakMap<object, Generated>();
  readonly dataWriters = new WeakMap<object, Generated>();
  readonly textWriters = new WeakMap<object, Generated>();
  /** What a call starts from, by the type as it was given, or by the prototype of the instance to write. */
  readonly readRoots = new WeakMap<object, unknown>();
  readonly arrayRoots = new WeakMap<object, unknown>();
  readonly dataRoots = new WeakMap<object, Generated>();
  readonly textRoots = new WeakMap<object, Generated>();
  /** The writers of text for an array of models, by the type of its first item. */
  readonly listRoots = new WeakMap<object, Generated>();
  /** The options for the walker, where a value is handed over. */
  readonly options: CallOptions;

  constructor(readonly policy: Policy) {
    this.options = policy.options;
  }

  /** The mode of a value that the plan puts under another policy. */
  under(policy: Policy): Mode {
    return policy === this.policy ? this : modeOf(policy);
  }
}

let revision = -1;
let plain: Mode;
let modes: WeakMap<Policy, Mode>;

function modeOf(policy: Policy): Mode {
  return modes.get(policy) ?? remembered(modes, policy, () => new Mode(policy));
}

function modeWith(options: CallOptions): Mode | undefined {
  // Generated code sees neither the keys that it skips nor those that JSON.parse drops, and it words no issue.
  if (options.onUnknownKey || options.duplicateKeys || options.onRecovered) return undefined;
  const policy = policyOf(options);
  return policy.lasting ? modeOf(policy) : undefined;
}

/**
 * Where hooks call the library, each level that gives up runs all those inside it again. Past this many levels the walker
 * serves alone, so that the time cannot go on doubling.
 */
const MAX_OPEN_CALLS = 4;

/** The mode for a call's options; `undefined` where the walker must serve them. */
export function modeFor(options: CallOptions | undefined): Mode | undefined {
  if (revision !== shared.revision) {
    revision = shared.revision;
    modes = new WeakMap();
    plain = modeOf(policyOf({}));
  }
  if ((options?.maxDepth ?? shared.maxDepth) < 2 * HANDOVER_DEPTH || shared.openCalls > MAX_OPEN_CALLS)
    return undefined;
  return options === undefined ? plain : modeWith(options);
}

/** The entry of a cache, made if it is not there. */
export function remembered<K extends object, V>(cache: WeakMap<K, V>, key: K, make: () => V): V {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key) as V;
}
