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
  /** Whether it is worth generating code for. Once old policies are being evicted, a new one has to be used twice. */
  lasting: boolean;
}

/** Groups and exclusions may come from requests, so only this many sets of options are cached. The oldest makes room. */
const MAX_POLICIES = 256;
const policies = /* @__PURE__ */ new Map<unknown, Policy>();

/** The usual options, whose key is the value of `strict` and so costs no string. They are never evicted. */
const usual = /* @__PURE__ */ new Map<unknown, Policy>();

export function policyOf(given: CallOptions): Policy {
  const { strict, unknownKeys, nulls, omit, groups, exclude, maxDepth, lenientValues, keep, flattened } = given;
  const isRare = unknownKeys || nulls || omit || groups || exclude || maxDepth || lenientValues || keep;
  const chosen = { strict, unknownKeys, nulls, omit, groups, exclude, maxDepth, lenientValues, keep, flattened };
  const key = isRare ? JSON.stringify(chosen) : strict;
  const cache = isRare ? policies : usual;
  let policy = cache.get(key);
  if (policy) policy.lasting = true;
  else {
    // A copy, since the caller may change its lists afterwards.
    const options = isRare ? { ...JSON.parse(key as string), maxDepth } : { strict };
    policy = { options, plans: new WeakMap(), lasting: cache.size < MAX_POLICIES };
    if (!policy.lasting) cache.delete(cache.keys().next().value);
    cache.set(key, policy);
  }
  return policy;
}
