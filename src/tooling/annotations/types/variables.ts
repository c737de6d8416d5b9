import type { Node } from "oxc-parser";
import { unlessRefused } from "../build-error.js";
import { type Declared, lookUp } from "../source/lookup.js";
import { homeOf, type NameScope } from "../source/scope.js";
import { find, isFunction } from "../source/syntax.js";
import { describeEnum, isConst, memberOfEnum } from "./constants.js";
import { alternativesOf, type Described, isAssignable, type Literal, unionOf, unnamed } from "./described.js";
import { type Fixedness, readExpression } from "./expressions.js";
import { asObjectType, typeOfProperty } from "./objects.js";
import type { TypeReader } from "./reader.js";

const BOOLEANS: readonly Literal[] = [true, false].map((value) => ({ kind: "literal", value }));

/** The members of a type as TypeScript counts them, for which `boolean` and an enum are unions too. */
function unionMembersOf(type: Described): readonly Described[] {
  return alternativesOf(type).flatMap((member): readonly Described[] => {
    const own = unnamed(member);
    return own.kind === "enum" ? own.members : own.kind === "boolean" ? BOOLEANS : [member];
  });
}

/** Whether TypeScript follows the control flow from a variable to a use. A function or a property's initializer stops it. */
function followsFlow(variable: Node, home: NameScope, use: Node, from: NameScope): boolean {
  for (let scope: NameScope | undefined = from; scope !== home; scope = scope.parent) {
    if (!scope || scope.isNamespace || isFunction(scope.node)) return false;
    const members = scope.node.type.startsWith("Class")
      ? (scope.node as Node & { type: "ClassDeclaration" }).body.body
      : [];
    if (members.some((each) => each.start <= use.start && use.end <= each.end && "value" in each && each.value))
      return false;
  }
  return variable.end <= use.start;
}

/** The members of a declared union that a literal can be assigned to. */
function narrowed(members: readonly Described[], assigned: Literal): Described {
  const fits = (own: Described): boolean =>
    own.kind === "literal" ? isAssignable(assigned, own) : own.kind === typeof assigned.value;
  return unionOf(members.filter((member) => fits(unnamed(member))));
}

function typeOfVariable(
  reader: TypeReader,
  meaning: Declared,
  use: Node,
  from: NameScope,
  fixedness: Fixedness,
): Described {
  const unknown = (): never => from.reject(use, `the type of ${from.file.excerptOf(use)} needs a type checker`);
  const variable = find(meaning.nodes, "VariableDeclarator") ?? unknown();
  const home = homeOf(variable, meaning.scope);
  const { id, init } = variable;
  const isFixed = isConst(variable, home);
  const type = id.typeAnnotation
    ? reader.read(id.typeAnnotation, home)
    : readExpression(reader, init ?? unknown(), home, isFixed ? fixedness : "mutable");
  const mayNarrow = init && (id.typeAnnotation || !isFixed) && followsFlow(variable, home, use, from);
  const members = (mayNarrow && unlessRefused(() => unionMembersOf(type))) || [];
  if (!init || members.length < 2) return type;
  // After `const mode: Mode = "dark"`, the type of `mode` is "dark". A boolean is widened again, as `true` itself is.
  if (fixedness === "mutable" && unnamed(type).kind === "boolean" && init.type === "Literal") return type;
  const assigned = isFixed ? unlessRefused(() => readExpression(reader, init, home, "constant")) : undefined;
  const isPlain = members.every(
    (member) => /^(literal|string|number|null|undefined)$/.test(unnamed(member).kind) && !unnamed(member).loss,
  );
  if (assigned?.kind === "literal" && isPlain && !(fixedness === "mutable" && typeof assigned.value === "boolean"))
    return narrowed(members, assigned);
  const reason = `TypeScript narrows the type of ${meaning.name} here to what was assigned to it`;
  return reader.approximate(type, reason, use, from);
}

/** The uses of variables that are being read. Meeting one again means that a variable depends on itself. */
const reading = new Set<Node>();

/** Describes `typeof name`. */
export function readTypeOf(
  reader: TypeReader,
  name: Node,
  scope: NameScope,
  fixedness: Fixedness = "constant",
): Described {
  const meaning = lookUp(scope, name, "value");
  if (meaning?.kind !== "declared" || reading.has(name))
    return scope.reject(name, `the type of ${scope.file.excerptOf(name)} needs a type checker`);
  const { nodes, members } = meaning;
  if (find(nodes, "TSEnumDeclaration")) {
    if (members.length) return fixedness === "mutable" ? describeEnum(meaning) : memberOfEnum(meaning);
    const common = { optional: false, description: undefined, place: scope.place(name) };
    const properties = describeEnum(meaning).members.map((each) => ({
      ...common,
      name: each.member?.name as string,
      type: () => each,
    }));
    return { kind: "object", properties };
  }
  reading.add(name);
  try {
    let type = typeOfVariable(reader, meaning, name, scope, fixedness);
    for (const member of members) type = typeOfProperty(asObjectType(reader, type, name, scope), member, name, scope);
    return type;
  } finally {
    reading.delete(name);
  }
}
