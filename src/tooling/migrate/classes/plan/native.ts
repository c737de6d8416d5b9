import type { Located } from "../../../annotations/types/constants.js";
import { type Code, call, list, object } from "../../edit/code.js";
import { moved } from "../../edit/move.js";
import { type Constant, constantAt, constantsOf, entriesOf, itemsOf } from "../../project/literals.js";
import { declarationOf, expressionOf } from "../../project/origin.js";
import { type Annotation, type Primitive, valuesOfEnum } from "../read/annotation.js";
import type { Held } from "../read/nesting.js";
import { isTest, type Validator } from "../read/validators.js";
import { boundsOf } from "./bounds.js";
import type { Facts } from "./facts.js";
import { customMessage, messageOf, predicateCall } from "./predicates.js";

/** A type of wireclass's own, before its checks are added. */
export interface Base {
  readonly kind: Primitive | "members" | "model" | "object" | "array" | "unknown";
  /** Its TypeScript type. */
  readonly describes: Annotation;
  /** The source, for a kind that takes no options. */
  readonly source?: Code;
  readonly item?: Code;
  /** The validator that an enum or a list of literals comes from. */
  readonly from?: Validator;
}

/** A field's type, with what is needed to finish the field. */
export interface NativeType {
  readonly code: Code;
  readonly base: Base;
  readonly describes: Annotation;
  /** The custom messages, by the rule that they replace. */
  readonly messages: Map<string, string>;
}

/** The source of a class as a type. It is lazy unless the class is certain to be defined already. */
export function modelSource({ of, at }: Held, { scope, member, names }: Facts): { name: string; lazy: string } {
  const declared = {
    kind: "declared",
    name: of.name,
    nodes: [of.node],
    scope: of.scope,
    trail: [],
    members: [],
  } as const;
  const name =
    at.node === of.node ? names.value(declared, scope, 0, scope.place(member.node)).source : moved(at, scope);
  return { name, lazy: of.file === scope.file && of.node.end < member.owner.node.start ? name : `() => ${name}` };
}

function membersBase(from: Validator, facts: Facts): Base | undefined {
  const [arg] = from.args as Located[];
  const t = facts.names.library("t");
  if (!arg || !/^(IsEnum|IsIn|Equals)$/.test(from.name)) return undefined;
  const { node, scope } = expressionOf(arg);
  const listed =
    from.name === "IsIn" &&
    node.type === "CallExpression" &&
    scope.file.textOf(node.callee) === "Object.values" &&
    node.arguments[0];
  const holder = listed ? { node: listed, scope } : from.name === "IsEnum" ? arg : undefined;
  const members = holder && valuesOfEnum(holder);
  if (holder && members?.length) {
    if (members.some((value) => typeof value === "number")) facts.note("enumNames");
    const describes: Annotation = { kind: "enum", declared: declarationOf(holder), values: members };
    return { kind: "members", from, describes, source: call(`${t}.enum`, moved(holder, facts.scope)) };
  }
  const isInline = from.name === "Equals" || arg.node.type === "ArrayExpression";
  const values =
    from.name === "Equals"
      ? [constantAt(arg)]
      : (constantsOf(arg) ?? (holder && [...(entriesOf(holder)?.values() ?? [])].map(constantAt)));
  if (
    !values?.length ||
    values.includes(undefined) ||
    (!isInline && values.some((value) => typeof value === "boolean"))
  )
    return undefined;
  const items = from.name === "Equals" ? [arg] : isInline ? (itemsOf(arg) ?? []) : [];
  const isPlain = isInline && items.every((item) => item.node.type === "Literal");
  const source = isInline
    ? call(`${t}.literal`, ...items.map((item) => moved(item, facts.scope)))
    : call(`${t}.enum`, moved(holder ?? arg, facts.scope));
  return {
    kind: "members",
    from,
    source,
    describes: { kind: isPlain ? "literals" : "other", values: values as Constant[] },
  };
}

/** The type that validators imply, or else the one that the value is converted to, or else the annotation's. */
function baseOf(validators: readonly Validator[], facts: Facts, annotation: Annotation | undefined): Base {
  const { held, primitive } = facts.target;
  if (held)
    return { kind: "model", source: modelSource(held, facts).lazy, describes: { kind: "class", declared: held.of } };
  for (const validator of validators) {
    const base = membersBase(validator, facts);
    if (base) return base;
  }
  const stated = validators.map(({ builtIn }) => builtIn?.takes).find((takes) => takes !== "any" && takes !== "array");
  const taken = stated ?? primitive;
  if (!stated && primitive && facts.isRead) facts.note("typeChecked");
  if (taken === "object") return { kind: "object", describes: { kind: "record" } };
  if (taken) return { kind: taken as Primitive, describes: { kind: taken as Primitive } };
  const kind = annotation?.kind;
  if (kind !== "string" && kind !== "number" && kind !== "boolean")
    return { kind: "unknown", describes: { kind: "unknown" } };
  if (facts.isRead) facts.note("typeChecked");
  return { kind, describes: { kind } };
}

function sourceOf(
  { kind, source, item }: Base,
  options: Code | undefined,
  isInteger: boolean,
  { names, scope }: Facts,
): Code {
  const t = (name: string, ...args: (Code | undefined)[]): Code => call(`${names.library("t")}.${name}`, ...args);
  if (kind === "array") return options ? t("array", item, options) : list([item as Code]);
  if (kind === "object" || kind === "unknown") return kind === "object" ? t("record", t("unknown")) : t("unknown");
  if (isInteger || options) return t(isInteger ? "integer" : kind, options);
  return (
    source ??
    names.global(
      kind.replace(/^./, (first) => first.toUpperCase()),
      scope,
    )
  );
}

/** Adds validators to a type: as its own options where those accept the same values, and otherwise with `t.check`. */
function refine(
  base: Base,
  validators: readonly Validator[],
  facts: Facts,
  messages: Map<string, string>,
  normalizing: ReadonlyMap<string, string>,
): Code {
  const { names } = facts;
  const options = new Map(base.kind === "string" ? normalizing : []);
  const checks: Validator[] = [];
  // A length from `@IsNotEmpty` must give way to one that is stated.
  for (const validator of [...validators].sort((a, b) => +/NotEmpty/.test(a.name) - +/NotEmpty/.test(b.name))) {
    const bounds = boundsOf(validator, base, options, facts);
    if (!bounds) checks.push(validator);
    for (const [name, source] of bounds?.options ?? []) options.set(name, source);
    const message = bounds && customMessage(validator, facts);
    for (const rule of message ? [...(bounds?.rules ?? []), ...(bounds?.options ?? []).map(([name]) => name)] : [])
      messages.set(rule, message as string);
  }
  const isInteger = base.kind === "number" && validators.some(({ name }) => name === "IsInt");
  return checks.reduce(
    (inner, validator) => {
      const test = predicateCall(validator, facts, "value");
      const about = object([
        ["rule", names.layout.quote(validator.builtIn?.predicate ?? "")],
        ["message", messageOf(validator, facts)],
      ]);
      return call(
        `${names.library("t")}.check`,
        inner,
        /^[^(]+\(value\)$/.test(test) ? test.replace("(value)", "") : `(value) => ${test}`,
        about,
      );
    },
    sourceOf(base, object(options), isInteger, facts),
  );
}

/** The type for a property's built-in validators. Returns nothing if no type can take the place of its value's. */
export function nativeType(facts: Facts, normalizing: ReadonlyMap<string, string>): NativeType | undefined {
  const { annotation, target } = facts;
  const tests = facts.validators.filter((each) => isTest(each) && each.builtIn);
  const [ofItems, ofWhole] = [tests.filter(({ each }) => each), tests.filter(({ each }) => !each)];
  const isStated = ofWhole.some(({ builtIn }) => builtIn?.takes === "array");
  const isScalar = ofWhole.some(
    ({ builtIn, name }) => builtIn?.takes !== "any" || /^(IsEnum|IsIn|Equals|IsL)/.test(name),
  );
  const isPlainList = /^(string|number|boolean)$/.test(annotation.kind) || !!target.held || !!target.primitive;
  const isList = isStated || (!!annotation.isList && !isScalar && (ofItems.length > 0 || isPlainList));
  if (!isList && (ofItems.length || (target.held && !isScalar && annotation.kind !== "class"))) return undefined;
  if (ofItems.some(({ builtIn }) => builtIn?.takes === "array") || (isList && normalizing.size)) return undefined;
  const messages = new Map<string, string>();
  const own = isList ? ofItems : ofWhole;
  const base = baseOf(own, facts, !!annotation.isList === isList ? annotation : undefined);
  const code = refine(base, own, facts, messages, normalizing);
  if (!isList) return { code, base, describes: base.describes, messages };
  if (!isStated && !target.held) facts.note("listRequired");
  const array: Base = { kind: "array", item: code, describes: { ...base.describes, isList: true } };
  return { code: refine(array, ofWhole, facts, messages, normalizing), base, describes: array.describes, messages };
}
