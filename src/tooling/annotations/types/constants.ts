import type { Node, PropertyKey } from "oxc-parser";
import { type Declared, lookUp } from "../source/lookup.js";
import { homeOf, type NameScope } from "../source/scope.js";
import { bare, find, nameOf, pathOf } from "../source/syntax.js";
import type { Enum, Literal } from "./described.js";

type Constant = Literal["value"];

const OPERATORS: Readonly<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
};

/** An expression, and the scope that its names belong to. */
export interface Located {
  readonly node: Node;
  readonly scope: NameScope;
}

/** Whether a variable is declared with `const`. */
export function isConst(declarator: Node, scope: NameScope): boolean {
  return homeOf(declarator, scope).statements.some((statement) => {
    const inner = ("declaration" in statement && statement.declaration) || statement;
    return (
      inner.type === "VariableDeclaration" && inner.kind === "const" && inner.declarations.includes(declarator as never)
    );
  });
}

/** Follows a name, and the keys after it, to the expression that it was given. Anything else is returned as it is. */
export function definitionOf(start: Node, scope: NameScope, steps: number = 20): Located {
  const node = bare(start);
  const meaning = steps ? lookUp(scope, node, "value") : undefined;
  if (meaning?.kind !== "declared") return { node, scope };
  const given = meaning.name === "default" ? meaning.nodes[0] : find(meaning.nodes, "VariableDeclarator")?.init;
  let found = given ? definitionOf(given, meaning.scope, steps - 1) : undefined;
  for (const member of meaning.members) {
    const properties = found?.node.type === "ObjectExpression" ? [...found.node.properties].reverse() : [];
    const last = properties.find((each) => each.type !== "Property" || nameOf(each) === member);
    found = found && last?.type === "Property" ? definitionOf(last.value, found.scope, steps - 1) : undefined;
  }
  return found ?? { node, scope };
}

/** The value of a constant expression. `earlier` holds the members before it, inside an enum. */
export function constantOf(start: Node, from: NameScope, earlier?: Earlier): Constant | undefined {
  const path = pathOf(start);
  const sibling =
    path && (path.length === 1 || path[0] === earlier?.name) && earlier?.values.get(path.at(-1) as string);
  if (sibling !== undefined && sibling !== false) return sibling;
  const named = path && lookUp(from, start, "value");
  const variable = named?.kind === "declared" && find(named.nodes, "VariableDeclarator");
  if (variable && !isConst(variable, named.scope)) return undefined;
  const { node, scope } = definitionOf(start, from);
  const inner = (part: Node): Constant | undefined =>
    constantOf(part, scope, node === bare(start) ? earlier : undefined);
  switch (node.type) {
    case "Literal":
      return /^(string|number|boolean)$/.test(typeof node.value) ? (node.value as Constant) : undefined;
    case "TemplateLiteral": {
      const parts = node.expressions.map(inner);
      if (parts.includes(undefined)) return undefined;
      return node.quasis.map(({ value }, index) => `${value.cooked}${parts[index] ?? ""}`).join("");
    }
    case "UnaryExpression": {
      const value = inner(node.argument);
      return typeof value === "number" ? { "-": -value, "+": value, "~": ~value }[node.operator as "-"] : undefined;
    }
    case "BinaryExpression": {
      const [left, right] = [inner(node.left), inner(node.right)];
      if (left === undefined || right === undefined) return undefined;
      return OPERATORS[node.operator]?.(left as number, right as number);
    }
  }
  const meaning = lookUp(scope, node, "value");
  const isMember = meaning?.kind === "declared" && meaning.members.length && find(meaning.nodes, "TSEnumDeclaration");
  return isMember ? memberOfEnum(meaning).value : undefined;
}

interface Earlier {
  readonly name: string;
  readonly values: ReadonlyMap<string, Constant>;
}

/** The enum members whose values are being computed. Meeting one again means that it depends on itself. */
const computing = new Set<Node>();

/** The members of an enum, with the values that the compiler gives them. It stops after the member `last`. */
function membersOf(declared: Declared, last?: string): Literal[] {
  const values = new Map<string, Constant>();
  for (const node of declared.nodes) {
    if (node.type !== "TSEnumDeclaration") continue;
    const scope = homeOf(node, declared.scope);
    // An ambient enum only describes an object that is defined elsewhere, so its members are not numbered from 0.
    const isNumbered = node.const || !(node.declare || scope.isAmbient);
    let next: Constant | undefined = isNumbered ? 0 : undefined;
    for (const member of node.body.members) {
      if (last !== undefined && values.has(last)) break;
      const name = nameOf({ key: member.id }) as string;
      let value: Constant | undefined = member.initializer ? undefined : next;
      if (member.initializer && !computing.has(member)) {
        computing.add(member);
        try {
          value = constantOf(member.initializer, scope, { name: declared.name, values });
        } finally {
          computing.delete(member);
        }
      }
      values.set(
        name,
        value ?? scope.reject(member, `the value of ${declared.name}.${name} is known only at run time`),
      );
      next = isNumbered && typeof value === "number" ? value + 1 : undefined;
    }
  }
  return [...values].map(([name, value]) => ({ kind: "literal", value, member: { of: declared, name } }));
}

export function describeEnum(meaning: Declared): Enum {
  const declared = { ...meaning, members: [] };
  return { kind: "enum", members: membersOf(declared), declared };
}

/** The member that a name such as `Role.Admin` refers to. */
export function memberOfEnum(meaning: Declared): Literal {
  const name = meaning.members.join(".");
  const found = membersOf({ ...meaning, members: [] }, name).find(({ member }) => member?.name === name);
  return found ?? meaning.scope.reject(meaning.nodes[0] as Node, `${meaning.name} has no member ${name}`);
}

/** The type of a property's key, or `undefined` if it is no constant. */
export function literalKeyOf(member: { key: PropertyKey; computed?: boolean }, scope: NameScope): Literal | undefined {
  const { key, computed } = member;
  const meaning = computed ? lookUp(scope, key as Node, "value") : undefined;
  if (meaning?.kind === "declared" && find(meaning.nodes, "TSEnumDeclaration")) return memberOfEnum(meaning);
  const value =
    computed || key.type === "Literal" ? (constantOf(key as Node, scope) ?? nameOf(member)) : nameOf(member);
  return value === undefined ? undefined : { kind: "literal", value };
}
