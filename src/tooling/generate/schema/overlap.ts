import { type ClassBody, childrenOf, classOf, type TypeNode } from "../module/form.js";

/** The types that a type may be, with aliases and unions opened. */
function alternatives(type: TypeNode, seen = new Set<unknown>()): TypeNode[] {
  if (type.kind === "nullable") return [...alternatives(type.item, seen), { kind: "literal", values: [null] }];
  if (type.kind === "union") return childrenOf(type).flatMap((member) => alternatives(member, seen));
  if (type.kind !== "named" || type.target.body.kind !== "alias") return [type];
  return seen.has(type.target) ? [] : alternatives(type.target.body.type, seen.add(type.target));
}

/** The kinds of JSON that a type reads, with "unknown" for all. */
function wireKinds(type: TypeNode): string[] {
  if (type.kind === "literal") return type.values.map((value) => (value === null ? "null" : typeof value));
  if (type.kind !== "leaf") return [type.kind === "named" || type.kind === "record" ? "object" : "array"];
  if (type.type === "bigint") return [type.value === "BigInt" ? "string" : "number"];
  return [/^(?:number|boolean|unknown)$/.test(type.type) ? type.type : "string"];
}

function excludes(a: ClassBody, b: ClassBody): boolean {
  if (a.tagValue !== undefined && b.tagValue !== undefined && a.tagValue !== b.tagValue) return true;
  return a.fields.some(({ key, type, optional, initializer }) => {
    if (optional || initializer) return false;
    const other = b.fields.find((field) => field.key === key && !field.rest);
    if (other) return !mayShare(type, other.type, false);
    return b.unknownKeys === "reject" && !b.fields.some(({ rest }) => rest);
  });
}

/** Whether one value could fit two types, as far as their kinds, literals and required keys tell. */
function mayShare(first: TypeNode, second: TypeNode, looksInside: boolean): boolean {
  const share = (a: TypeNode, b: TypeNode): boolean => {
    if (a.kind === "literal" && b.kind === "literal") return a.values.some((value) => b.values.includes(value));
    const [left, right] = [a, b].map((type) => (type.kind === "named" ? classOf(type.target) : undefined));
    if (left && right && looksInside) return !excludes(left, right) && !excludes(right, left);
    const [ofA, ofB] = [wireKinds(a), wireKinds(b)];
    return [...ofA, ...ofB].includes("unknown") || ofA.some((kind) => kind !== "null" && ofB.includes(kind));
  };
  const others = alternatives(second);
  return alternatives(first).some((a) => others.some((b) => share(a, b)));
}

/** Whether a value could fit two members of a choice. In `anyOf` that matters only for classes, which drop other keys. */
export function mayOverlap(members: readonly TypeNode[], isExclusive: boolean): boolean {
  const counted = members.filter((member) => isExclusive || alternatives(member).some(({ kind }) => kind === "named"));
  return counted.some((member, index) => counted.slice(0, index).some((other) => mayShare(member, other, true)));
}
