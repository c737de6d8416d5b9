import type { SchemaField } from "../../formats/json-schema/fields.js";
import type { JSONSchema, SchemaTarget } from "../../formats/json-schema/json-schema.js";
import { exampleIn, extended, given } from "../../formats/json-schema/keywords.js";
import type { View } from "../../formats/json-schema/view.js";
import type { Class } from "../../runtime/core/type.js";
import { SOURCES } from "../../runtime/derived/sources-key.js";
import { asAnyCodec, partOf } from "../../runtime/model/kinds.js";
import { ancestry } from "../../runtime/model/shape/declaration.js";
import { metadataOf } from "../nest/metadata.js";

type Options = Readonly<Record<string, unknown>>;

/** The options of `@ApiProperty` that are documentation. They override the field's own. */
const NOTES = /^(title|description|deprecated|externalDocs|xml|x-.*)$/;

/** The options that constrain the value, as a `validate` hook might. Each is used only if the field does not set it. */
const CONSTRAINTS =
  /^(format|pattern|enum|multipleOf|uniqueItems|(min|max)(imum|Length|Items|Properties)|readOnly|writeOnly|default)$/;

/** The options that give the value's structure. They are used only if the field's schema allows any JSON. */
const STRUCTURE = /^(items|additionalProperties|oneOf|anyOf|allOf)$/;

/** The options from `@ApiProperty` and Swagger's compiler plugin, on a class, its ancestors and a derived model's sources. */
function apiPropertyOf(Class: Class, property: string): Options {
  const sources: Class[] = Reflect.get(Class, SOURCES) ?? [];
  const compiled = ancestry(Class).map((each) => Reflect.get(each, "_OPENAPI_METADATA_FACTORY")?.call(each)[property]);
  const decorated = metadataOf<Options>("swagger/apiModelProperties", Class.prototype, property);
  // The plugin uses the initializer as the default. That is not in wire form, and may be a secret.
  const { default: _initial, ...inferred } = Object.assign({}, ...compiled);
  return Object.assign({}, ...sources.map((source) => apiPropertyOf(source, property)), inferred, decorated);
}

/** The keywords that the options add to a field's own schema. */
function additions(options: Options, schema: JSONSchema, notes: JSONSchema, target: SchemaTarget): JSONSchema {
  const isOpen = !Object.keys(schema).length;
  const isList = [schema.type].flat().includes("array");
  const isFixed = "const" in schema || "anyOf" in schema || "$ref" in schema;
  const adds = ([option, value]: [string, unknown]): boolean => {
    if (NOTES.test(option) || (isOpen && STRUCTURE.test(option))) return true;
    if (!CONSTRAINTS.test(option) || option in schema || option in notes) return false;
    // In Swagger, the other constraints on a list apply to its items, which the field's type already describes.
    if (isList) return /Items$|Only$|^default$/.test(option);
    // The plugin records a TypeScript enum as its object, which does not show whether names or values are sent.
    return option === "enum" ? !isFixed && Array.isArray(value) : option !== "pattern" || typeof value === "string";
  };
  const { example, examples, type, isArray } = options;
  const [first] = Object.values(examples ?? {}).map((each) => (Array.isArray(examples) ? each : each?.value));
  const simple = [String, Number, Boolean].find((Class) => Class === type)?.name.toLowerCase();
  return given({
    ...(isOpen && !isArray && { type: typeof type === "string" ? type : simple }),
    ...Object.fromEntries(Object.entries(options).filter(adds)),
    ...exampleIn(example === undefined ? first : example, target),
  });
}

/** A schema with its enum moved to a component, which code generators turn into one named type. */
function withNamedEnum(schema: JSONSchema, name: string, view: View): JSONSchema {
  const { enum: members, items, anyOf, nullable } = schema;
  if (members && !nullable) return view.named(name, name, () => schema);
  if (items) return { ...schema, items: withNamedEnum(items as JSONSchema, name, view) };
  return anyOf
    ? { ...schema, anyOf: anyOf.map((choice, at) => (at ? choice : withNamedEnum(choice, name, view))) }
    : schema;
}

/** A field's schema, with what `@ApiProperty` adds to it. */
export function fieldSchema({ field, owner, view }: SchemaField, schema: JSONSchema, notes: JSONSchema): JSONSchema {
  const codec = owner.kind === "partial" ? partOf(owner) : asAnyCodec(owner);
  const options = codec.kind === "model" ? apiPropertyOf(codec.Class, field.property) : {};
  const { enumName } = options;
  const own = typeof enumName === "string" ? withNamedEnum(schema, enumName, view) : schema;
  return extended(own, { ...notes, ...additions(options, schema, notes, view.target) }, view.target);
}
