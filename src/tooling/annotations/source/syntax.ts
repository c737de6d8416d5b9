import type { Node, PropertyKey } from "oxc-parser";

const TYPE_KEYS = new Set(
  "typeAnnotation typeArguments typeParameters superTypeArguments returnType implements".split(" "),
);

/** The nodes directly inside a node, apart from types, and from keys and labels, which only look like variables. */
export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  if (node.type === "TSInterfaceDeclaration" || node.type === "TSTypeAliasDeclaration") return children;
  for (const key in node) {
    const value = node[key as keyof Node] as unknown;
    if (typeof value !== "object" || !value || TYPE_KEYS.has(key) || key === "label") continue;
    if ((key === "key" || key === "property") && !(node as { computed?: boolean }).computed) continue;
    for (const child of Array.isArray(value) ? value : [value]) if (child?.type) children.push(child);
  }
  return children;
}

/** Visits a node and the code in it. `visit` returns `false` to skip what is inside. */
export function walk(node: Node, visit: (node: Node) => unknown): void {
  if (visit(node) !== false) for (const child of childrenOf(node)) walk(child, visit);
}

export function isFunction(node: Node): boolean {
  return /^(Arrow)?Function(Expression|Declaration)$/.test(node.type);
}

/** Visits the code that runs as soon as a node does: not the bodies of functions, nor what instances start with. */
export function walkImmediate(root: Node, visit: (node: Node) => void): void {
  walk(root, (node) => {
    visit(node);
    const isInstanceField = (node.type === "PropertyDefinition" || node.type === "AccessorProperty") && !node.static;
    if (isInstanceField) for (const decorator of node.decorators) walkImmediate(decorator, visit);
    return !isInstanceField && !isFunction(node);
  });
}

/** An expression without the `as`, `satisfies` and `!` around it. */
export function bare(node: Node): Node {
  return /^TS(As|Satisfies|NonNull)Expression$|^TSTypeAssertion$/.test(node.type)
    ? bare((node as { expression: Node }).expression)
    : node;
}

/** The name of a member or key, `#` included, where it is not computed from a variable. */
export function nameOf({ key, computed }: { key: PropertyKey; computed?: boolean }): string | undefined {
  if (key.type === "Literal") return String(key.value);
  if (key.type === "PrivateIdentifier") return `#${key.name}`;
  return key.type === "Identifier" && !computed ? key.name : undefined;
}

/** The parts of a dotted name, in a type or in an expression. */
export function pathOf(node: Node): string[] | undefined {
  if (node.type === "Identifier") return [node.name];
  const [left, right] =
    node.type === "TSQualifiedName"
      ? [node.left, node.right.name]
      : node.type === "MemberExpression"
        ? [node.object, nameOf({ key: node.property, computed: node.computed })]
        : [];
  const start = left && pathOf(left as Node);
  return start && right !== undefined ? [...start, right] : undefined;
}

/** The first of some nodes that has one of these types. */
export function find<Type extends Node["type"]>(
  nodes: readonly Node[],
  ...types: Type[]
): (Node & { type: Type }) | undefined {
  return nodes.find((node) => types.includes(node.type as Type)) as never;
}
