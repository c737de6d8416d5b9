import type { Node, TSEnumMember } from "oxc-parser";
import { type Declared, lookUp } from "../source/lookup.js";
import type { NameScope } from "../source/scope.js";
import { bare, find, nameOf } from "../source/syntax.js";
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

/** Follows a name, and the keys after it, to the expression that it was given. Anything else is given back. */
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
  const sibling = earlier?.values.get(from.file.textOf(start).replace(`${earlier.name}.`, ""));
  if (sibling !== undefined) return sibling;
  const { node, scope } = definitionOf(start, from);
  const inner = (part: Node): Constant | undefined => constantOf(part, scope, scope === from ? earlier : undefined);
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
  return isMember && meaning.name !== earlier?.name ? memberOfEnum(meaning).value : undefined;
}

interface Earlier {
  readonly name: string;
  readonly values: ReadonlyMap<string, Constant>;
}

/** The members of an enum, with the values that the compiler gives them. */
export function describeEnum(meaning: Declared): Enum {
  const declared = { ...meaning, members: [] };
  const { scope, nodes } = declared;
  const values = new Map<string, Constant>();
  for (const node of nodes) {
    let next: Constant | undefined = 0;
    for (const member of node.type === "TSEnumDeclaration" ? node.body.members : ([] as TSEnumMember[])) {
      const name = nameOf({ key: member.id }) as string;
      const value: Constant | undefined = member.initializer
        ? constantOf(member.initializer, scope, { name: declared.name, values })
        : next;
      values.set(name, value ?? scope.refuse(member, `the value of ${declared.name}.${name} is computed at run time`));
      next = typeof value === "number" ? value + 1 : undefined;
    }
  }
  const members = [...values].map(
    ([name, value]): Literal => ({ kind: "literal", value, member: { of: declared, name } }),
  );
  return { kind: "enum", members, declared };
}

/** The member that a name such as `Role.Admin` stands for. */
export function memberOfEnum(meaning: Declared): Literal {
  const name = meaning.members.join(".");
  const found = describeEnum(meaning).members.find(({ member }) => member?.name === name);
  return found ?? meaning.scope.refuse(meaning.nodes[0] as Node, `${meaning.name} has no member ${name}`);
}
