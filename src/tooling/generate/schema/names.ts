import { asClassName } from "../naming/exports.js";
import { capitalised, keyWords } from "../naming/identifiers.js";
import { memberWords } from "../naming/singular.js";
import { valuesOf } from "./conjunction.js";
import type { Schema } from "./schema.js";

/** What tells a branch of a choice from the others: the schema that it refers to, its one constant, or its title. */
function labelOf(branch: Schema): string | undefined {
  const constants = branch.children("properties").flatMap((property) => {
    const [value, ...others] = valuesOf(property) ?? [];
    return typeof value === "string" && !others.length ? value : [];
  });
  const title = branch.text("title");
  return (
    (branch.target as Schema | undefined)?.name ?? constants[0] ?? (title && title.length <= 40 ? title : undefined)
  );
}

function ownerAndWords(schema: Schema): [string, string[]] {
  const { parent, key } = schema;
  const name = schema.name ?? schema.label;
  if (name !== undefined || !parent) return [asClassName(name ?? ""), []];
  const [owner, words] = ownerAndWords(parent);
  if (parent.key === "properties" || key === "object") return [owner, [...words, ...keyWords(key)]];
  if (/^(?:oneOf|anyOf)$/.test(parent.key)) {
    const isOfOperation = parent.parent?.label !== undefined && parent.parent.name === undefined;
    const label =
      parent.children().length > 1 ? (labelOf(schema) ?? (isOfOperation && `option ${Number(key) + 1}`)) : undefined;
    return [owner, label ? [...words, ...keyWords(label)] : words];
  }
  if (!/^(?:items|prefixItems|(?:additional|pattern)Properties)$/.test(key)) return [owner, words];
  const member = words.length ? memberWords(words) : words;
  return [owner, member.join() === words.join() ? [...words, key.endsWith("tems") ? "item" : "value"] : member];
}

/** A name for a schema that has none, from the way to it: the items of an `Order`'s `lines` are an `OrderLine`. */
export function nameFor(schema: Schema): string {
  const [owner, words] = ownerAndWords(schema);
  return owner + capitalised(words);
}
