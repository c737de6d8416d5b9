import type { Located } from "../../../annotations/types/constants.js";
import { moved } from "../../edit/move.js";
import { constantAt, constantsOf, entriesOf } from "../../project/literals.js";
import type { BuiltIn } from "../read/built-in.js";
import { VALIDATOR } from "../read/packages.js";
import type { Validator } from "../read/validators.js";
import type { Facts } from "./facts.js";

/** The sources of a validator's arguments, without an empty object of options at the end. */
export function argumentsOf({ args }: Validator, { scope }: Facts): string[] {
  const last = args.at(-1);
  const given = last && entriesOf(last)?.size === 0 && last.node.type === "ObjectExpression" ? args.slice(0, -1) : args;
  return given.map((arg) => (arg ? moved(arg, scope) : "undefined"));
}

/** A call of the function that class-validator itself uses for a validator. */
export function predicateCall(validator: Validator, facts: Facts, value: string): string {
  const predicate = facts.names.imported(VALIDATOR, (validator.builtIn as BuiltIn).predicate);
  const args = argumentsOf(validator, facts);
  // A few predicates have narrower parameter types than their decorators.
  const subject = /^(IsLat|IsLong|ArrayUnique)/.test(validator.name) ? `${value} as any` : value;
  const required = /^(IsIdentityCard|IsPostalCode)$/.test(validator.name) && !args.length ? ["undefined as never"] : [];
  return `${predicate}(${[subject, ...args, ...required].join(", ")})`;
}

/** The same with `each`, which tests a value that is not a list as if it were the only item. */
export function passes(validator: Validator, facts: Facts, value: string): string {
  if (!validator.each) return predicateCall(validator, facts, value);
  return `(Array.isArray(${value}) ? ${value} : [${value}]).every((item: any) => ${predicateCall(validator, facts, "item")})`;
}

const shown = (arg: Located | undefined): string | undefined =>
  arg && (constantAt(arg) ?? constantsOf(arg)?.join(", "))?.toString();

/** The source of a validator's own `message`, if it has one that does not depend on the value. */
export function customMessage(validator: Validator, facts: Facts): string | undefined {
  const given = validator.options.get("message");
  const text = constantAt(given)?.toString();
  const filled = text
    ?.replaceAll("$property", facts.member.name)
    .replaceAll("$target", facts.member.owner.name)
    .replace(/\$constraint(\d)/g, (token, index) => shown(validator.args[index - 1]) ?? token);
  const isDynamic = !!given && (filled === undefined || /\$(value|constraint\d)/.test(filled));
  if (isDynamic || validator.options.has("context")) facts.note("messageDropped");
  if (!given || filled === undefined || isDynamic) return undefined;
  return filled === text ? moved(given, facts.scope) : facts.names.layout.quote(filled);
}

/** The source of the message for a value that fails a validator. */
export function messageOf(validator: Validator, facts: Facts): string {
  const { message } = validator.builtIn as BuiltIn;
  const first = shown(validator.args[0]);
  const text =
    first === undefined && message.includes("$1") ? "is not valid" : message.replace("$1", () => first as string);
  return (
    customMessage(validator, facts) ??
    facts.names.layout.quote(validator.name === "IsNumber" && !validator.args.length ? "must be a number" : text)
  );
}
