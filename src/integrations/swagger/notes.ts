import { wireForm } from "../../formats/json-schema/defaults.js";
import type { JSONSchema, SchemaTarget } from "../../formats/json-schema/json-schema.js";
import { exampleIn } from "../../formats/json-schema/keywords.js";
import type { Publisher } from "../../formats/json-schema/view.js";
import type { Class, LeafKind } from "../../runtime/core/type.js";
import { metadataOf, store } from "../nest/metadata.js";
import { fieldSchema } from "./api-property.js";

/** Example values. Without one, Swagger UI generates an unreadable string from the type's `pattern`. */
const SAMPLES: Partial<Record<LeafKind, unknown>> = {
  uuid: "123e4567-e89b-12d3-a456-426614174000",
  email: "user@example.com",
  href: "https://example.com/",
  time: "09:30:00",
  isoDate: "2024-06-01",
  isoDateTime: "2024-06-01T12:00:00Z",
  bigint: 1n,
  decimal: "9.90",
  date: /* @__PURE__ */ new Date("2024-06-01T00:00:00Z"),
  duration: 5_400_000,
  bytes: /* @__PURE__ */ new Uint8Array([1, 2, 3]),
};

function apiSchemaOf(Class: Class): JSONSchema {
  return (store.getOwnMetadata("swagger/apiSchema", Class) as JSONSchema[] | undefined)?.at(-1) ?? {};
}

/** The name that Swagger gives to a class's component. */
export function swaggerNameOf(Class: Class): string {
  return (apiSchemaOf(Class).name as string | undefined) ?? Class.name;
}

/** Adds Swagger's names, descriptions and examples to schemas. A parameter gets no example, as Swagger UI would send it. */
export function publisherFor(target: SchemaTarget, withSamples: boolean): Publisher {
  return {
    nameOf: swaggerNameOf,
    notesOnClass(Class) {
      const { name: _name, ...notes } = apiSchemaOf(Class);
      return { ...notes, ...metadataOf<JSONSchema>("swagger/apiExtension", Class) };
    },
    fieldSchema,
    notesOnLeaf: (codec, schema) =>
      withSamples && (schema.pattern || schema.anyOf)
        ? exampleIn(wireForm(codec, SAMPLES[codec.kind], true), target)
        : {},
  };
}
