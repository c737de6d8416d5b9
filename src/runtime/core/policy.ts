import type { ReadOptions, WriteOptions } from "./options.js";

/** What the library itself may add to a call's options. */
export interface InnerOptions {
  /** Values are read leniently, and keys as the model says. For formats in which every value is text. */
  lenientValues?: boolean | undefined;
  /** `omit` must not leave out this key; `true` for any key, at any depth. */
  keep?: string | true | undefined;
  /** The object is flattened into the root, whose plan has checked the names in `exclude`. */
  flattened?: boolean | undefined;
}

export type CallOptions = ReadOptions & WriteOptions & InnerOptions;

/** The options of a call that decide how objects are read and written. Equal options share one, and with it their plans. */
export interface Policy {
  readonly options: CallOptions;
  /** What has been worked out under these options, by what it is about. */
  readonly plans: WeakMap<object, unknown>;
  /** Unset for a policy that lasts only for one call. */
  readonly lasting: boolean;
}

/** Groups and exclusions may come from requests, so only this many sets of options are remembered. */
const MAX_POLICIES = 256;
const policies = /* @__PURE__ */ new Map<unknown, Policy>();

export function policyOf(given: CallOptions): Policy {
  const { strict, unknownKeys, nulls, omit, groups, exclude, lenientValues, keep, flattened } = given;
  // The usual options get a key that costs no string.
  const isRare = unknownKeys || nulls || omit || groups || exclude || lenientValues || keep;
  const chosen = { strict, unknownKeys, nulls, omit, groups, exclude, lenientValues, keep, flattened };
  const key = isRare ? JSON.stringify(chosen) : strict;
  let policy = policies.get(key);
  if (!policy) {
    // A copy, since the caller may change its lists afterwards.
    const options = JSON.parse(JSON.stringify(chosen));
    policy = { options, plans: new WeakMap(), lasting: policies.size < MAX_POLICIES };
    if (policy.lasting) policies.set(key, policy);
  }
  return policy;
}
