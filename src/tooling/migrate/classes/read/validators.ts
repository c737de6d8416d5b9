import type { Located } from "../../../annotations/types/constants.js";
import { constantAt, entriesOf, isUndefined, itemsOf, Options } from "../../project/literals.js";
import { expressionOf } from "../../project/origin.js";
import { textAt } from "../../project/tree.js";
import { BUILT_IN, type BuiltIn } from "./built-in.js";
import type { Applied } from "./decorators.js";

/**
 * The sets that class-validator sorts decorators into. A subclass that has a decorator from a set on a property drops
 * the inherited ones from the same set, and keeps the others.
 */
export type Role = "test" | "defined" | "condition" | "nested" | "allow";

export interface Validator {
  /** The decorator's name. `"IsPresent"` is the condition that `skipNullProperties: false` adds. */
  readonly name: string;
  readonly role: Role;
  readonly builtIn?: BuiltIn | undefined;
  /** The arguments before the validation options. */
  readonly args: readonly (Located | undefined)[];
  readonly each: boolean;
  readonly groups: readonly string[];
  readonly always?: boolean | undefined;
  /** The options `message`, `context` and `validateIf`. */
  readonly options: ReadonlyMap<string, Located>;
  /** Unset for a condition that a mapped type or an option adds. */
  readonly applied?: Applied;
  /** Equal for two validators that do the same. */
  readonly key: string;
}

const STRUCTURAL: Readonly<Record<string, readonly [Role, number]>> = {
  Allow: ["allow", 0],
  IsOptional: ["condition", 0],
  ValidateIf: ["condition", 1],
  ValidateNested: ["nested", 0],
};

/** The decorators whose options may come early, in some or all versions. */
const SHIFTS_OPTIONS = ["ArrayUnique", "IsBase64", "IsIBAN", "IsMACAddress", "Matches"];

function isOptions(at: Located | undefined): boolean {
  const keys = at && !isUndefined(at) ? entriesOf(at)?.keys() : undefined;
  return !!keys && [...keys].every((key) => /^(each|message|groups|always|context|validateIf)$/.test(key));
}

export function syntheticCondition(name: "IsOptional" | "IsPresent"): Validator {
  return { name, role: "condition", args: [], each: false, groups: [], options: new Map(), key: `${name}()` };
}

/** What is left of `@ValidateNested` where no class says what the objects hold. */
export const EACH_IS_OBJECT: Validator = {
  ...syntheticCondition("IsOptional"),
  name: "IsObject",
  role: "test",
  builtIn: BUILT_IN.get("IsObject"),
  each: true,
};

export function validatorOf(applied: Applied): Validator {
  const { name, call } = applied;
  if (name === "custom") {
    // Its options are arguments of the project's own function, so only their text can be searched.
    if (/\b(groups|always)\s*[:,}]/.test(textAt(call)))
      call.scope.reject(call.node, "a custom validator has validation groups");
    return { name, role: "test", args: [], each: false, groups: [], options: new Map(), applied, key: textAt(call) };
  }
  const builtIn = BUILT_IN.get(name);
  const [role, arity] =
    STRUCTURAL[name] ??
    (builtIn
      ? [name === "IsDefined" ? "defined" : "test", builtIn.arity]
      : call.scope.reject(call.node, `wireclass has no counterpart to @${name}`));
  const last = applied.args.length - 1;
  const count = SHIFTS_OPTIONS.includes(name) && isOptions(applied.args[last]) ? Math.min(last, arity) : arity;
  const args = applied.args.slice(0, count).map((each) => (each && isUndefined(each) ? undefined : each));
  while (args.length && !args.at(-1)) args.pop();
  const options = new Options(applied.args[count]);
  const each = role !== "condition" && !!options.flag("each");
  const groups = options.list("groups");
  const texts = [...args, options.entries.get("validateIf")].flatMap((arg) => (arg ? textAt(arg) : []));
  const key = `${name}(${texts})${each ? " each" : ""}${groups}`;
  return {
    name,
    role,
    builtIn,
    args,
    each,
    groups,
    always: options.flag("always"),
    options: options.entries,
    applied,
    key,
  };
}

function mayBeNil(at: Located | undefined): boolean {
  return !at || isUndefined(at) || textAt(expressionOf(at)) === "null";
}

/** Whether a validator rejects both `null` and a missing value. */
export function rejectsNil({ name, args: [first], builtIn, options }: Validator): boolean {
  if (!builtIn || options.has("validateIf") || /^(IsEmpty|IsNotIn|NotEquals)$/.test(name)) return false;
  if (name === "Equals") return constantAt(first) !== undefined;
  return name !== "IsIn" || !(first && itemsOf(first))?.some(mayBeNil);
}

export const isTest = ({ role }: Validator): boolean => role === "test" || role === "defined";
