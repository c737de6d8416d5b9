import type { Codec } from "../../runtime/core/type.js";
import type { UnionCodec } from "../../runtime/model/union/union.js";
import type { JSONSchema } from "./json-schema.js";
import { anyOf } from "./keywords.js";
import { variantsOf } from "./variants.js";
import type { View } from "./view.js";

function hasFallback(member: Codec, key: string): boolean {
  const fields = member.kind === "model" ? variantsOf(member).flatMap((variant) => variant.shape().fields) : [];
  return fields.some(({ name, type }) => name === key && type.kind === "tag");
}

export function unionSchema(union: UnionCodec, view: View): JSONSchema {
  const { members, discriminant } = union.choice();
  const choices = members.map((member) => {
    const schema = view.schemaOf(member);
    if (!view.input || !discriminant || !hasFallback(member, discriminant.key)) return schema;
    // A fallback class never receives a tag that another member of the union knows.
    const taken = [...discriminant.members].flatMap(([tag, owners]) => (owners.includes(member) ? [] : [tag]));
    const untaken = { type: "object", properties: { [discriminant.key]: { not: { enum: taken } } } };
    return taken.length ? { allOf: [schema, untaken] } : schema;
  });
  return anyOf(choices);
}
