import { accessOf } from "../../../annotations/emit/names.js";
import type { Located } from "../../../annotations/types/constants.js";
import { block, type Code, list, object } from "../../edit/code.js";
import { moved } from "../../edit/move.js";
import { type FunctionAt, functionOf, membersRead, usesOf } from "../../project/functions.js";
import { treeOf } from "../../project/tree.js";
import type { Applied } from "../read/decorators.js";
import { isTest, type Validator } from "../read/validators.js";
import { support } from "../write/support.js";
import type { Facts } from "./facts.js";
import { messageOf, passes } from "./predicates.js";

/** A declaration that must come before the class. */
export type Hoisted = Map<string, Code>;

/** The function of `@ValidateIf`, or of the option `validateIf`. */
export function conditionOf({ name, args, options }: Validator): Located | undefined {
  return name === "ValidateIf" ? args[0] : options.get("validateIf");
}

function functionAt(at: Located): FunctionAt {
  return (
    functionOf(at) ??
    at.scope.reject(at.node, "the condition of @ValidateIf is not in this project, or is made at run time")
  );
}

/** The other properties that a validator looks at. It is `undefined` if it may look at any. */
export function dependenciesOf(validator: Validator): string[] | undefined {
  const condition = conditionOf(validator);
  if (!condition) return validator.applied?.readsObject ? undefined : [];
  return membersRead(functionAt(condition), 0)?.map(({ name }) => name);
}

/** The source of a condition, for an object and a value. A short arrow function is inlined. */
export function conditionSource(at: Located, facts: Facts, ...args: [object: string, value: string]): string {
  const fn = functionAt(at);
  const { params, body } = fn.node;
  const tree = treeOf(fn.scope.file);
  const edits = params.flatMap((parameter, index) =>
    usesOf(parameter, fn).map((node) => ({ node, start: node.start, end: node.end, text: args[index] ?? "undefined" })),
  );
  const isInline =
    fn.node === at.node &&
    body &&
    body.type !== "BlockStatement" &&
    params.every(({ type }) => type === "Identifier") &&
    !edits.some(({ node }) => tree.parentOf(node)?.type === "Property");
  if (isInline) return `(${moved({ node: body, scope: fn.scope }, facts.scope, edits)})`;
  return `(${moved(at, facts.scope)})(${args.slice(0, params.length).join(", ")})`;
}

function negated(condition: string): string {
  const [, not, name] = /^\((!?)([\w$.]+)\)$/.exec(condition) ?? [];
  return name ? (not ? name : `!${name}`) : `!${condition}`;
}

/** The name of a function that runs a custom validator. */
export function customCheck({ applied }: Validator, facts: Facts, hoisted: Hoisted): string {
  const { names, member, scope } = facts;
  const name = names.fresh(`check${member.name.replace(/[^\w$]/g, "").replace(/^./, (first) => first.toUpperCase())}`);
  const args = [names.layout.quote(member.name), moved((applied as Applied).call, scope)];
  hoisted.set(name, `const ${name} = ${support(names, "customCheck")}(${args.join(", ")})`);
  return name;
}

/** Statements that return the first problem of `value`. `problem` gives the source of the result for a message. */
function statementsFor(
  validators: readonly Validator[],
  facts: Facts,
  value: string,
  others: string,
  hoisted: Hoisted,
  problem: (message: string) => string,
): Code[] {
  let count = 0;
  return validators.filter(isTest).flatMap((validator) => {
    if (!validator.builtIn) {
      const name = `problem${++count > 1 ? count : ""}`;
      const call = `${customCheck(validator, facts, hoisted)}(${value}${validator.applied?.readsObject ? `, ${others}` : ""})`;
      return [`const ${name} = ${call}`, `if (${name}) return ${problem(name)}`];
    }
    const condition = conditionOf(validator);
    const guard = condition ? `${conditionSource(condition, facts, others, value)} && ` : "";
    return `if (${guard}!${passes(validator, facts, value)}) return ${problem(messageOf(validator, facts))}`;
  });
}

/** A field's `validate` hook for some validators that look only at the value. */
export function validateHook(validators: readonly Validator[], facts: Facts, hoisted: Hoisted): Code | undefined {
  const [first, second] = validators;
  if (!first) return undefined;
  if (second)
    return [
      "(value: any) => ",
      block([...statementsFor(validators, facts, "value", "{}", hoisted, String), "return true"]),
    ];
  return first.builtIn
    ? `(value: any) => ${passes(first, facts, "value")} || ${messageOf(first, facts)}`
    : customCheck(first, facts, hoisted);
}

/** A class rule that validates one property as class-validator did, even if the value is missing. */
export function ruleSource(
  validators: readonly Validator[],
  fields: readonly string[],
  facts: Facts,
  hoisted: Hoisted,
): Code {
  const { quote } = facts.names.layout;
  const value = accessOf("values", [facts.member.name]);
  const guards = validators.flatMap((validator) => {
    const {
      name,
      args: [condition],
    } = validator;
    if (name === "ValidateIf" && condition) return negated(conditionSource(condition, facts, "values", value));
    return name === "IsOptional"
      ? `${value} === undefined || ${value} === null`
      : name === "IsPresent"
        ? `${value} === undefined`
        : [];
  });
  const problem = (message: string): string => `{ path: ${quote(facts.member.name)}, message: ${message} }`;
  const statements = [
    ...guards.map((guard) => `if (${guard}) return true`),
    ...statementsFor(validators, facts, value, "values", hoisted, problem),
    "return true",
  ];
  return object([
    ["fields", list(fields.map(quote))],
    ["validate", ["(values: any) => ", block(statements)]],
  ]) as Code;
}
