import type { Codec } from "../runtime/core/type.js";
import { mustSatisfy } from "./handover.js";
import type { Site } from "./site.js";
import { lines } from "./source.js";

type Constraint = NonNullable<Codec["constraint"]>;

function checkCall({ source }: Site, constraint: Constraint, variable: string): string {
  return `${source.constant(mustSatisfy, "mustSatisfy")}(${variable}, ${source.constant(constraint, "constraint")});`;
}

/** Statements that read a value as a constraint's base type, and then check the result. */
export function readConstrained(site: Site, constraint: Constraint, variable: string, readBase: string): string {
  return lines(readBase, checkCall(site, constraint, variable));
}

/** Statements that write a value as a constraint's base type. The check comes after, so that it only sees that type. */
export function writeConstrained(site: Site, constraint: Constraint, variable: string, writeBase: string): string {
  const given = site.source.name("given");
  return lines(`const ${given} = ${variable};`, writeBase, checkCall(site, constraint, given));
}
