import type { Scalar } from "../../../runtime/types/literal.js";
import type { LeafNode, Note, TypeNode } from "../module/form.js";
import { BOOLEAN } from "../module/leaves.js";
import type { Conjunction } from "./conjunction.js";
import { numberLeaf } from "./numbers.js";
import type { SchemaSite } from "./site.js";
import { stringLeaf } from "./strings.js";

/** The type for the values of an `enum` that the other keywords allow too; `undefined` where there are none. */
export function literalType(all: Conjunction, site: SchemaSite, values: readonly Scalar[]): TypeNode | undefined {
  const notes: Note[] = [];
  const kinds = all.statedKinds ?? ["string", "number", "boolean"];
  const types = kinds.flatMap((kind): [string, LeafNode | undefined][] => {
    const form = kind === "integer" ? "number" : kind;
    if (!values.some((value) => typeof value === form)) return [];
    if (form === "number") return [[form, numberLeaf(all, { notes, depth: 0 }, kind === "integer")]];
    return [[form, form === "string" ? stringLeaf(all, { notes, depth: 0 }, "date") : BOOLEAN]];
  });
  // The listed values are taken to have their own format.
  site.notes.push(...notes.filter(({ text }) => !/^(?:the )?format /.test(text)));
  const fits = (value: Scalar): boolean => types.some(([form, type]) => typeof value === form && type?.spell?.(value));
  const listed = [...new Set(values.filter(fits))];
  return listed.length ? { kind: "literal", values: listed } : undefined;
}
