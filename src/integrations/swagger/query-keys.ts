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

/** Merges the keys of alternative types. A key is required only if all of them require it. */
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
  // OpenAPI tools have no common way to describe "any other key" in a query.
  if (placement === "rest") return [];
  if (placement === "flatten")
    return queryKeys(field.type, view).map((key) => ({ ...key, required: key.required && field.required }));
  const name = path.map((step, index) => (index ? `[${step}]` : step)).join("");
  const nests = (field.forms & OBJECT) > 0;
  return [{ name, schema: valueSchema(member), required: field.required, nests }];
}

/** The query parameters of a type that reads the whole query: one for each field. */
export function queryKeys(type: Codec, view: View): QueryKey[] {
  const codec = asAnyCodec(type);
  // A collection, such as a record, has no fixed keys. Any other type here is a wrapper or a union.
  if (!isShaped(codec))
    return codec.forms & ENCLOSING ? [] : merged(partsOf(codec).map((part) => queryKeys(part, view)));
  return merged(variantsOf(codec).map((owner) => membersOf(owner, view).flatMap(keysOfField)));
}
