import { type Context, NOT_VALID } from "../../core/context.js";
import { isObject } from "../../core/objects.js";
import { cached } from "../../core/shared.js";
import { ARRAY, type Codec, FAIL, type Infer, OBJECT, type Type, type TypeLike } from "../../core/type.js";
import { formOfScalar } from "../../types/literal.js";
import { ANY_KEY, type Choice, cannotWrite, choiceOf, inReadingOrder, membersSelectedBy } from "./choice.js";
import type { Discriminant } from "./discriminant.js";
import { reportNoMatch } from "./report.js";
import {
  type Attempt,
  cachedAttempt,
  checkpoint,
  commitAttempt,
  losesLess,
  openVisit,
  TrialState,
  takeAttempt,
} from "./trial.js";

export interface UnionCodec extends Codec {
  choice(): Choice;
}

/** The members to try for one value, and the function that reads or writes it as one of them. */
interface Candidates {
  readonly value: unknown;
  readonly members: readonly Codec[];
  /** The members that could be an exact match. */
  readonly exactMembers: readonly Codec[];
  /** The discriminant, if it selected no member. Lenient mode, a `tagDefault` or a fallback may still match. */
  readonly unmatched?: Discriminant | undefined;
  walk(member: Codec, at: Context): unknown;
}

/** Tries the members in order. Returns the first match that drops nothing, or else the match that drops least. */
function bestMatch(
  { walk }: Candidates,
  members: readonly Codec[],
  at: Context,
  failed: Attempt[],
): Attempt | undefined {
  let best: Attempt | undefined;
  for (const member of members) {
    const tried = takeAttempt(checkpoint(at), walk(member, at), at);
    if (tried.result === FAIL) failed.push(tried);
    else if (!best || losesLess(tried, best)) best = tried;
    if (best && !best.losses.length) break;
  }
  return best;
}

/** The context for trying members after none matched exactly. These issues can be shown, so secrets must be hidden. */
function inexactContext(union: UnionCodec, at: Context): Context {
  const keys = union.choice().secretKeys();
  const { secretKeys } = at.trials as TrialState;
  if (keys.size) secretKeys.set(keys, Math.min(secretKeys.get(keys) ?? Infinity, at.path.length));
  return keys.has(ANY_KEY) ? at.with({ secret: true }) : at;
}

/** Tries the members in up to three passes: for an exact match, with the real options, and with `t.catch` enabled. */
function tryMembers(union: UnionCodec, candidates: Candidates, outer: Context): unknown {
  const { value, members, exactMembers } = candidates;
  const exactContext = outer.exact
    ? outer
    : outer.with({ exact: true, lenient: false, recovers: false, limit: outer.issues.length + 1 });
  let match = bestMatch(candidates, exactMembers, exactContext, []);
  if (match || outer.exact) return match ? commitAttempt(match, outer) : outer.issue("value", NOT_VALID);
  const at = typeof value === "object" ? inexactContext(union, outer) : outer;
  const failed: Attempt[] = [];
  match = bestMatch(candidates, members, at.recovers ? at.with({ recovers: false }) : at, failed);
  if (!match && at.recovers && at.trials?.couldRecover) {
    failed.length = 0;
    match = bestMatch(candidates, members, at, failed);
  }
  return match ? commitAttempt(match, at) : reportNoMatch(failed, members, value, at, candidates.unmatched);
}

/** Reads or writes a value as the member that matches it best. */
export function chooseMember(union: UnionCodec, candidates: Candidates, outer: Context): unknown {
  const { value, members } = candidates;
  if (members.length === 1) return candidates.walk(members[0] as Codec, outer);
  if (outer.full) return FAIL;
  const at = outer.trials ? outer : outer.with({ trials: new TrialState() });
  if (typeof value !== "object" || !value) return tryMembers(union, candidates, at);
  const earlier = cachedAttempt(union, value, at);
  return earlier ? commitAttempt(earlier, at) : openVisit(union, value, at)(tryMembers(union, candidates, at));
}

function readCandidates(choice: Choice, value: unknown, at: Context): Candidates {
  const walk: Candidates["walk"] = (member, inside) => member.read(value, inside);
  const form = isObject(value) ? OBJECT : Array.isArray(value) ? ARRAY : formOfScalar(value);
  const selected = membersSelectedBy(choice, value, "key");
  let exactMembers = selected ?? (form ? choice.taking(form) : choice.members);
  if (form === OBJECT && exactMembers.length > 1)
    exactMembers = inReadingOrder(exactMembers, value as never, at.policy);
  // Lenient mode can coerce a scalar to another form, and `[]` to a dictionary, so any member may match those.
  const isFormFinal = exactMembers.length && (form === OBJECT || (form === ARRAY && (value as unknown[]).length));
  const unmatched = form === OBJECT && !selected ? choice.discriminant : undefined;
  return { value, members: isFormFinal ? exactMembers : choice.members, exactMembers, unmatched, walk };
}

function writeCandidates(choice: Choice, value: unknown, at: Context): Candidates {
  const members =
    membersSelectedBy(choice, value, "property") ??
    choice.members.filter((member) => !cannotWrite(member, value, choice.members, at));
  const walk: Candidates["walk"] = (member, inside) => {
    const policy = choice.policyFor(member, inside.policy);
    return member.write(value, policy === inside.policy ? inside : inside.with({ policy }));
  };
  return { value, members, exactMembers: members, walk };
}

/**
 * A value of one of several types: `t.union(String, Number)`. Objects are matched by a literal field that the members
 * share (a discriminator), if there is one. Otherwise the first exact match is used, or else the member that drops the
 * fewest keys.
 */
export function union<const Members extends readonly TypeLike[]>(...parts: Members): Type<Infer<Members[number]>> {
  const choice = cached(() => choiceOf(codec));
  const codec: UnionCodec = {
    kind: "union",
    forms: 0,
    parts,
    problem: parts.length ? undefined : "t.union needs at least one member",
    choice,
    read: (wire, at) => chooseMember(codec, readCandidates(choice(), wire, at), at),
    write: (value, at) => chooseMember(codec, writeCandidates(choice(), value, at), at),
  };
  return codec;
}
