import type { ModelCodec } from "../model/model-type.js";
import type { Scalar } from "../types/literal.js";
import type { UnionCodec } from "../types/union.js";
import type { JSONSchema } from "./json-schema.js";
import { anyOf } from "./keywords.js";
import { refusing, variantsOf } from "./variants.js";
import type { View } from "./view.js";

export function unionSchema(union: UnionCodec, view: View): JSONSchema {
  const { members, discriminant } = union.plan();
  const choices = members.map((member) => {
    const schema = view.schemaOf(member);
    if (!view.input || !discriminant || member.kind !== "model") return schema;
    const { key } = discriminant;
    const takesAnyTag = variantsOf(member as ModelCodec).some(({ shape }) =>
      shape.fields.some(({ name, type }) => name === key && type.kind === "tag"),
    );
    // A fallback class never gets a tag that another member knows.
    const taken = [...discriminant.members].flatMap(([tag, owners]) =>
      owners.includes(member) ? [] : [tag as Scalar],
    );
    return takesAnyTag && taken.length ? refusing(schema, [[key, taken]]) : schema;
  });
  return anyOf(choices);
}
