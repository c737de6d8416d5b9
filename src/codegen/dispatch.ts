import type { Scalar } from "../runtime/types/literal.js";
import { MAX_COMPARED } from "./leaves.js";
import { asLiteral, type FunctionSource, lines } from "./source.js";

/** A `switch` on a tag that runs the statements of its target, in constant time however many tags there are. */
export function switchOnTag<Chosen>(
  source: FunctionSource,
  tag: string,
  targets: ReadonlyMap<unknown, Chosen>,
  statementsFor: (target: Chosen) => string,
  otherwise: string,
): string {
  const distinct = [...new Set(targets.values())];
  const byIndex = targets.size > MAX_COMPARED;
  const indices = new Map([...targets].map(([value, target]) => [value, distinct.indexOf(target)]));
  const cases = distinct.map((target, index) => {
    const values = byIndex ? [index] : [...targets.keys()].filter((value) => targets.get(value) === target);
    const labels = values.map((value) => `case ${asLiteral(value as Scalar)}:`).join(" ");
    return lines(`${labels} {`, statementsFor(target), "break; }");
  });
  const subject = byIndex ? `${source.constant(indices, "tags")}.get(${tag})` : tag;
  return lines(`switch (${subject}) {`, ...cases, `default: ${otherwise}`, "}");
}

/** The tags of a union that name exactly one member. */
export function soleMembers<Member>(members: ReadonlyMap<unknown, readonly Member[]>): Map<unknown, Member> {
  return new Map([...members].flatMap(([tag, [first, second]]) => (first && !second ? [[tag, first] as const] : [])));
}

/** The test for an object as `JSON.parse` or a literal makes it. */
export function isLiteralObject(variable: string): string {
  return `typeof ${variable} === "object" && ${variable} !== null && Object.getPrototypeOf(${variable}) === Object.prototype`;
}
