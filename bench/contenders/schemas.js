// These give plain objects. sury renames keys as it goes; zod and valibot would need a second pass, and are spared it.
import * as S from "sury";
import * as v from "valibot";
import * as z from "zod";
import { oncePerOutline } from "../outline.js";

const fromSeconds = (seconds) => new Date(seconds * 1000);

const entriesOf = (fields, schemaOf, optional) =>
  Object.fromEntries(
    fields.map(({ name, type, required }) => [name, required ? schemaOf(type) : optional(schemaOf(type))]),
  );

/** `finish` gets the schema of each object, with its class, and may add a step to it. */
export function zodSchemas(finish = (schema) => schema) {
  const zodSchema = oncePerOutline(({ kind, item, values, fields, strict, pattern, min, Class }) =>
    ({
      string: () => (pattern ? z.string().regex(pattern) : z.string()),
      number: () => z.number(),
      integer: () => (min === undefined ? z.int() : z.int().min(min)),
      boolean: () => z.boolean(),
      date: () => z.iso.datetime({ offset: true }).transform((text) => new Date(text)),
      seconds: () => z.number().transform(fromSeconds),
      url: () => z.string().transform((text) => new URL(text)),
      enum: () => z.enum(values),
      array: () => z.array(zodSchema(item)),
      nullable: () => zodSchema(item).nullable(),
      optional: () => zodSchema(item),
      object: () => finish((strict ? z.strictObject : z.object)(entriesOf(fields, zodSchema, z.optional)), Class),
    })[kind](),
  );
  return zodSchema;
}

export const zodSchema = zodSchemas();

export function valibotSchemas(finish = (schema) => schema) {
  const valibotSchema = oncePerOutline(({ kind, item, values, fields, strict, pattern, min, Class }) =>
    ({
      string: () => (pattern ? v.pipe(v.string(), v.regex(pattern)) : v.string()),
      number: () => v.number(),
      integer: () => v.pipe(v.number(), v.integer(), ...(min === undefined ? [] : [v.minValue(min)])),
      boolean: () => v.boolean(),
      date: () =>
        v.pipe(
          v.string(),
          v.isoTimestamp(),
          v.transform((text) => new Date(text)),
        ),
      seconds: () => v.pipe(v.number(), v.transform(fromSeconds)),
      url: () =>
        v.pipe(
          v.string(),
          v.transform((text) => new URL(text)),
        ),
      enum: () => v.picklist(values),
      array: () => v.array(valibotSchema(item)),
      nullable: () => v.nullable(valibotSchema(item)),
      optional: () => valibotSchema(item),
      object: () => finish((strict ? v.strictObject : v.object)(entriesOf(fields, valibotSchema, v.optional)), Class),
    })[kind](),
  );
  return valibotSchema;
}

export const valibotSchema = valibotSchemas();

function suryObject(fields) {
  const read = (s, { name, type, required }) =>
    s.field(name, required ? surySchema(type) : S.optional(surySchema(type)));
  return S.object((s) => Object.fromEntries(fields.map((field) => [field.property, read(s, field)])));
}

export const surySchema = oncePerOutline(({ kind, item, values, fields, strict, pattern, min }) =>
  ({
    string: () => (pattern ? S.pattern(S.string, pattern) : S.string),
    number: () => S.number,
    integer: () => (min === undefined ? S.integer : S.gte(S.integer, min)),
    boolean: () => S.boolean,
    date: () => S.to(S.string, S.date),
    seconds: () => S.to(S.number, S.any, fromSeconds),
    url: () => S.to(S.string, S.url),
    enum: () => S.union(values),
    array: () => S.array(surySchema(item)),
    nullable: () => S.union([surySchema(item), null]),
    optional: () => surySchema(item),
    object: () => (strict ? S.strict(suryObject(fields)) : suryObject(fields)),
  })[kind](),
);

/** For each library: from an outline to the function that reads a parsed value. */
export const schemaReaders = {
  zod(outline) {
    const schema = zodSchema(outline);
    return schema.parse.bind(schema);
  },
  "zod, compiled"(outline) {
    const schema = z.compile(zodSchema(outline));
    return schema.parse.bind(schema);
  },
  valibot(outline) {
    const schema = valibotSchema(outline);
    return (wire) => v.parse(schema, wire);
  },
  sury: (outline) => S.parseOrThrow(surySchema(outline)),
};
