import type { ReadOptions, WriteOptions } from "./options.js";

/** Internal options, which the library adds to those of a call. */
export interface InnerOptions {
  /** Coerce values as in lenient mode, but leave keys as strict as the model is. For formats that have only text. */
  lenientValues?: boolean | undefined;
  /** A key that `omit` must not leave out, or `true` for every key at any depth. */
  keep?: string | true | undefined;
  /** The object is flattened into the root, so the names in `exclude` have already been checked. */
  flattened?: boolean | undefined;
}

export type CallOptions = ReadOptions & WriteOptions & InnerOptions;

/** The options of a call that affect how objects are read and written. Calls with equal options share one policy. */
export interface Policy {
  readonly options: CallOptions;
  /** Caches what has been computed for these options, such as the plan of each shape. */
  readonly plans: WeakMap<object, unknown>;
  /** Whether to generate code for this policy. Once the cache is full, a new policy must be used twice first. */
  lasting: boolean;
}

/** The size of the cache, which evicts the oldest policy. `groups` and `exclude` may differ for every request. */
const MAX_POLICIES = 256;
const policies = /* @__PURE__ */ new Map<unknown, Policy>();

/** The policies that differ only in `strict`. That value is the key, so no string is built. They are never evicted. */
const commonPolicies = /* @__PURE__ */ new Map<unknown, Policy>();

export function policyOf(given: CallOptions): Policy {
  const { strict, unknownKeys, nulls, omit, groups, side, exclude, maxDepth, lenientValues, keep, flattened } = given;
  const isUncommon = unknownKeys || nulls || omit || groups || side || exclude || maxDepth || lenientValues || keep;
  const relevant = {
    strict,
    unknownKeys,
    nulls,
    omit,
    groups,
    side,
    exclude,
    maxDepth,
    lenientValues,
    keep,
    flattened,
  };
  const key = isUncommon ? JSON.stringify(relevant) : strict;
  const cache = isUncommon ? policies : commonPolicies;
  let policy = cache.get(key);
  if (policy) policy.lasting = true;
  else {
    // Copy the options, because the caller may modify its arrays later.
    const options = isUncommon ? { ...JSON.parse(key as string), maxDepth } : { strict };
    policy = { options, plans: new WeakMap(), lasting: cache.size < MAX_POLICIES };
    if (!policy.lasting) cache.delete(cache.keys().next().value);
    cache.set(key, policy);
  }
  return policy;
}
