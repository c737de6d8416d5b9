// Text has to be converted to JSON data before the walker can choose a member of a union, and the conversion depends on
// the member. So forms and XML first narrow the members down here. The walker still makes the final choice.
import type { Scalar } from "../../types/literal.js";
import type { Plan } from "../plan.js";

/** One key of an object type. */
export interface CandidateKey {
  /** The values that it can hold, if it is a tag, a literal or an enum. */
  readonly values?: readonly Scalar[] | undefined;
  readonly isTag?: boolean | undefined;
  /** Set for a key that the type does not declare, but keeps. */
  readonly isUnknown?: boolean;
  /** Whether every object of the type has it. */
  readonly required?: boolean;
}

/** An object type that the input may be. */
export interface Candidate<Key> {
  /** Absent for a record. */
  readonly plan?: Plan;
  readonly slots: readonly Key[];
}

/** A key of the input: where it leads in one candidate, and its text if there is any to compare. */
export type SentKey<Key> = readonly [route: Key | "skip" | "unknown", text?: string | undefined];

/** An object in a text format. */
export interface TextObject<Of, Key> {
  /** `"possible"` keeps every candidate that no tag or literal rules out. `"closest"` keeps only the best matches. */
  readonly keep: "possible" | "closest";
  keysFor(candidate: Of): readonly SentKey<Key>[];
  /** Whether a required key that is absent can be read as an empty value. */
  canBeEmpty?(key: Key): boolean;
}

const normalize = (value: Scalar): string => `${value ?? ""}`.trim().toLowerCase();

/** How far the input is from a candidate, as counts of mismatches with the most serious first. */
function distance<Key extends CandidateKey, Of extends Candidate<Key>>(
  candidate: Of,
  input: TextObject<Of, Key>,
): number[] {
  let [wrongTags, rightTags, wrongValues, missing, unknown, empty] = [0, 0, 0, 0, 0, 0];
  const absent = new Set(candidate.slots);
  for (const [key, text] of input.keysFor(candidate)) {
    if (typeof key === "string" ? key === "unknown" : key.isUnknown) unknown++;
    if (typeof key === "string") continue;
    absent.delete(key);
    if (!key.values || text === undefined) continue;
    const isListed = key.values.some((value) => normalize(value) === normalize(text));
    if (!key.isTag && key.values.length > 1) wrongValues += Number(!isListed);
    else if (isListed) rightTags++;
    else wrongTags++;
  }
  for (const key of absent) {
    if (key.required && input.canBeEmpty?.(key)) empty++;
    else if (key.required) missing++;
  }
  if (input.keep === "possible") return [Math.sign(wrongTags + wrongValues + missing)];
  return [wrongTags, -rightTags, wrongValues, missing, unknown, empty];
}

function compare(a: readonly number[], b: readonly number[]): number {
  return a.map((count, index) => count - (b[index] as number)).find(Boolean) ?? 0;
}

/** The object types that some input matches best, in their declared order. At least one remains. */
export function narrow<Key extends CandidateKey, Of extends Candidate<Key>>(
  candidates: readonly Of[],
  input: TextObject<Of, Key>,
): readonly Of[] {
  if (candidates.length < 2) return candidates;
  const distances = candidates.map((candidate) => distance(candidate, input));
  const least = distances.reduce((best, next) => (compare(next, best) < 0 ? next : best));
  const best = candidates.filter((_, index) => !compare(distances[index] as number[], least));
  if (input.keep === "closest" || least[0]) return best;
  // No tag rules a fallback class out, so it has to yield to a class that has the tag.
  const isFallback = ({ plan }: Of): boolean => !!plan?.shape.options.fallback;
  const isClaimed = best.some((each) => each.plan?.shape.options.tagValue !== undefined && !isFallback(each));
  return isClaimed ? best.filter((each) => !isFallback(each)) : best;
}
