import { classOf, type ExportNode, orNull, type TypeNode, UNKNOWN } from "./form.js";

/** A union takes the first member that fits, so one that would take another's values comes after it. */
function rank(type: TypeNode, members: readonly TypeNode[]): number {
  if (type.kind !== "leaf") return Number(type.kind === "record");
  // A bigint or a decimal also reads digits in a string, and small numbers.
  if (type.type === "bigint" || type.value.includes("t.decimal(")) return 2;
  const mayBeText = (each: TypeNode): boolean =>
    each.kind === "leaf" ? /^(?:Date|Uint8Array|URL)$/.test(each.type) : each.kind === "named" && !classOf(each.target);
  return Number(type.value === "String" && members.some(mayBeText));
}

/** Whether two types are known to be the same. */
export function isSameType(a: TypeNode, b: TypeNode): boolean {
  if (a.kind === "named" && b.kind === "named") return a.target === b.target;
  return a.kind === "leaf" && b.kind === "leaf" ? a.value === b.value : a === b;
}

function alternatives(type: TypeNode): TypeNode[] {
  if (type.kind === "nullable") return [...alternatives(type.item), { kind: "literal", values: [null] }];
  return type.kind === "union" ? type.members.flatMap(alternatives) : [type];
}

/** The types that a type may be, with unions and aliases opened. A named one among them is a class or an enum. */
export function alternativesOf(type: TypeNode, seen = new Set<ExportNode>()): TypeNode[] {
  return alternatives(type).flatMap((each) => {
    if (each.kind !== "named" || each.target.body.kind !== "alias") return each;
    return seen.has(each.target) ? [] : alternativesOf(each.target.body.type, seen.add(each.target));
  });
}

/** The simplest type that reads what any of the types does; `undefined` where there are none. */
export function simplestUnion(types: readonly TypeNode[]): TypeNode | undefined {
  const all = types.flatMap(alternatives);
  if (all.includes(UNKNOWN)) return UNKNOWN;
  const literals = new Set(all.flatMap((type) => (type.kind === "literal" ? type.values : [])));
  const hasNull = literals.delete(null);
  const others = all.filter(
    (type, index) => type.kind !== "literal" && all.findIndex((each) => isSameType(each, type)) === index,
  );
  const members: TypeNode[] = literals.size ? [{ kind: "literal", values: [...literals] }, ...others] : others;
  const sorted = [...members].sort((a, b) => rank(a, members) - rank(b, members));
  const [first] = sorted;
  if (!first) return hasNull ? { kind: "literal", values: [null] } : undefined;
  const union: TypeNode = members.length > 1 ? { kind: "union", members: sorted } : first;
  return hasNull ? orNull(union) : union;
}
