import { type ClassBody, classOf, type FieldNode, type TypeNode } from "../module/form.js";
import { alternativesOf } from "../module/union.js";

/** The kinds of JSON that a type reads, with "unknown" for all. */
function wireKinds(type: TypeNode): string[] {
  if (type.kind === "literal") return type.values.map((value) => (value === null ? "null" : typeof value));
  if (type.kind !== "leaf") return [type.kind === "named" || type.kind === "record" ? "object" : "array"];
  if (type.type === "bigint") return [type.value.includes('as: "number"') ? "number" : "string"];
  return [/^(?:number|boolean|unknown)$/.test(type.type) ? type.type : "string"];
}

const isRequired = ({ optional, initializer }: FieldNode): boolean => !optional && !initializer;
const fieldAt = ({ fields }: ClassBody, key: string): FieldNode | undefined =>
  fields.find((field) => field.key === key && !field.rest);

/** Whether `a` requires a key whose values `b` never takes. */
function contradicts(a: ClassBody, b: ClassBody): boolean {
  if (a.tagValue !== undefined && b.tagValue !== undefined && a.tagValue !== b.tagValue) return true;
  return a.fields.filter(isRequired).some(({ key, type }) => {
    const other = fieldAt(b, key);
    return other && !mayShare(type, other.type, () => false);
  });
}

/** Whether `a` requires a key that `b` rejects as unknown. */
function needsUnknownKey(a: ClassBody, b: ClassBody): boolean {
  const isClosed = b.unknownKeys === "reject" && !b.fields.some(({ rest }) => rest);
  return isClosed && a.fields.some((field) => isRequired(field) && !fieldAt(b, field.key));
}

/** Whether one value could fit two types, as far as their kinds, their literals and `areApart` tell. */
function mayShare(first: TypeNode, second: TypeNode, areApart: (a: ClassBody, b: ClassBody) => boolean): boolean {
  const share = (a: TypeNode, b: TypeNode): boolean => {
    if (a.kind === "literal" && b.kind === "literal") return a.values.some((value) => b.values.includes(value));
    const [left, right] = [a, b].map((type) => (type.kind === "named" ? classOf(type.target) : undefined));
    if (left && right) return !areApart(left, right);
    const [ofA, ofB] = [wireKinds(a), wireKinds(b)];
    return [...ofA, ...ofB].includes("unknown") || ofA.some((kind) => kind !== "null" && ofB.includes(kind));
  };
  const others = alternativesOf(second);
  return alternativesOf(first).some((a) => others.some((b) => share(a, b)));
}

/**
 * Whether a value could fit two members of a choice. In `anyOf` that matters only for classes, which drop other keys.
 * `isClosedOutside` says that the classes reject unknown keys because of a keyword beside the choice. The members of
 * the schema do not, so a value of the smaller class still fits both.
 */
export function mayOverlap(members: readonly TypeNode[], isExclusive: boolean, isClosedOutside: boolean): boolean {
  const areApart = (a: ClassBody, b: ClassBody): boolean =>
    contradicts(a, b) ||
    contradicts(b, a) ||
    Number(needsUnknownKey(a, b)) + Number(needsUnknownKey(b, a)) > Number(isClosedOutside);
  const counted = members.filter(
    (member) => isExclusive || alternativesOf(member).some(({ kind }) => kind === "named"),
  );
  return counted.some((member, index) => counted.slice(0, index).some((other) => mayShare(member, other, areApart)));
}
