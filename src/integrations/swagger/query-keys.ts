import { membersOf, type SchemaField, valueSchema } from "../../formats/json-schema/fields.js";
import type { JSONSchema } from "../../formats/json-schema/json-schema.js";
import { anyOf } from "../../formats/json-schema/keywords.js";
import { variantsOf } from "../../formats/json-schema/variants.js";
import type { View } from "../../formats/json-schema/view.js";
import { type Codec, ENCLOSING, OBJECT } from "../../runtime/core/type.js";
import { asAnyCodec, isShaped, partsOf } from "../../runtime/model/kinds.js";

/** One parameter of a query or of a route. */
export interface QueryKey {
  readonly name: string;
  readonly schema: JSONSchema;
  readonly required: boolean;
  /** Whether its value is an object, sent as `name[key]=value`. */
  readonly nests: boolean;
}

/** The keys of any of several types. A key is required only if it is in all of them. */
function merged(choices: readonly QueryKey[][]): QueryKey[] {
  const all = choices.flat();
  return [...new Set(all.map(({ name }) => name))].map((name) => {
    const same = all.filter((key) => key.name === name);
    return {
      name,
      schema: anyOf(same.map(({ schema }) => schema)),
      required: same.length === choices.length && same.every(({ required }) => required),
      nests: same.some(({ nests }) => nests),
    };
  });
}

function keysOfField(member: SchemaField): QueryKey[] {
  const { field, view } = member;
  const { placement, path } = field;
  // OpenAPI has no parameter for "any other key" that its tools agree on.
  if (placement === "rest") return [];
  if (placement === "flatten")
    return queryKeys(field.type, view).map((key) => ({ ...key, required: key.required && field.required }));
  const name = path.map((step, index) => (index ? `[${step}]` : step)).join("");
  const nests = (field.forms & OBJECT) > 0;
  return [{ name, schema: valueSchema(member), required: field.required, nests }];
}

/** One key for each field that a type reads from a whole query. */
export function queryKeys(type: Codec, view: View): QueryKey[] {
  const codec = asAnyCodec(type);
  // What has a form of its own, such as a record, names no keys. The rest are wrappers and unions.
  if (!isShaped(codec))
    return codec.forms & ENCLOSING ? [] : merged(partsOf(codec).map((part) => queryKeys(part, view)));
  return merged(variantsOf(codec).map((owner) => membersOf(owner, view).flatMap(keysOfField)));
}
