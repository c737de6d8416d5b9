import type { Context } from "../../core/context.js";
import { type Expectation, mustBe } from "../../core/messages.js";
import { valueAt } from "../../core/objects.js";
import { type Codec, FAIL } from "../../core/type.js";
import { rejectNonMember, rejectTag, type Scalar } from "../../types/literal.js";
import { asAnyCodec } from "../kinds.js";
import { insideObject } from "../walk/read.js";
import type { Discriminant } from "./discriminant.js";
import { type Attempt, commitAttempt } from "./trial.js";

/** How badly a member failed. Missing and unknown keys count most, as they suggest that another member was meant. */
function distance({ issues }: Attempt, depth: number): number {
  const wrongKeys = issues.filter(
    ({ path, code }) => path.length === depth + 1 && (code === "missing" || code === "unknown_key"),
  );
  return wrongKeys.length * 1000 + issues.length;
}

/** What a member expected, if it rejected the JSON type of the value itself. */
function expectedBy({ issues: [first] }: Attempt, depth: number): Expectation | undefined {
  return first?.code === "type" && first.path.length === depth ? first.params : undefined;
}

/**
 * Reports why no member matched: either the issues of the closest member, or one issue that lists what the members
 * accept. `by` is the discriminant, if its value selected no member.
 */
export function reportNoMatch(
  failures: readonly Attempt[],
  members: readonly Codec[],
  value: unknown,
  at: Context,
  by?: Discriminant,
): unknown {
  const depth = at.path.length;
  const lists = members
    .map(asAnyCodec)
    .map((member) => (member.kind === "literal" || member.kind === "enum") && member.values);
  if (members.length && lists.every(Boolean)) return rejectNonMember(lists.flat() as Scalar[], value, at);
  let candidates = failures.filter((failure) => !expectedBy(failure, depth));
  if (candidates.every(({ issues: [first] }) => first?.rule === "oneOf" && first.path.length === depth)) {
    const all = <T>(pick: (wanted: Expectation) => readonly T[] | undefined): T[] => [
      ...new Set(failures.flatMap(({ issues }) => pick(issues[0]?.params ?? {}) ?? [])),
    ];
    const [expected, values] = [all((wanted) => wanted.expected), all((wanted) => wanted.values)];
    const params = { ...(expected.length && { expected }), ...(values.length && { values }) };
    // A literal's own issue would not list what the other members accept.
    const hint = candidates[0]?.issues[0]?.hint;
    if (candidates.length) return at.file("value", mustBe(params), { hint, rule: "oneOf", params });
    return at.wrongType(failures.length ? params : "value of the union", value);
  }
  if (by) candidates = candidates.filter(({ issues }) => !issues.some(({ path }) => path[depth] === by.key));
  const [closest] = candidates.sort((a, b) => distance(a, depth) - distance(b, depth));
  if (closest || !by) return closest ? commitAttempt(closest, at) : FAIL;
  return rejectTag([...by.members.keys()] as Scalar[], by.key, valueAt(value as object, by.key), insideObject(at));
}
