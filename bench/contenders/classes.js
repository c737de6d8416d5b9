import "reflect-metadata";
import { Expose, plainToInstance, Transform, Type } from "class-transformer";
import * as rules from "class-validator";
import typedjson from "typedjson";
import { oncePerOutline } from "../outline.js";

const { jsonArrayMember, jsonMember, jsonObject, TypedJSON } = typedjson;

const unwrap = (type) => (type.kind === "nullable" || type.kind === "optional" ? unwrap(type.item) : type);
const CONVERTERS = { seconds: (seconds) => new Date(seconds * 1000), url: (text) => new URL(text) };

function rulesFor({ kind, values, pattern }, options) {
  if (kind === "enum") return rules.IsIn(values, options);
  if (kind === "url") return rules.IsInstance(URL, options);
  if (pattern) return rules.Matches(pattern, options);
  if (kind === "number") return rules.IsNumber({}, options);
  const { IsString, IsInt, IsBoolean, IsDate, ValidateNested } = rules;
  return {
    string: IsString,
    integer: IsInt,
    boolean: IsBoolean,
    date: IsDate,
    seconds: IsDate,
    object: ValidateNested,
  }[kind](options);
}

const transformerClass = oncePerOutline(({ fields }) => {
  class Transformed {}
  for (const { property, name, type, required } of fields) {
    const outer = unwrap(type);
    const inner = outer.item ?? outer;
    const decorators = [
      Expose({ name }),
      inner.kind === "object" && Type(() => transformerClass(inner)),
      inner.kind === "date" && Type(() => Date),
      CONVERTERS[inner.kind] && Transform(({ value }) => CONVERTERS[inner.kind](value), { toClassOnly: true }),
      (!required || outer !== type) && rules.IsOptional(),
      rulesFor(inner, { each: outer !== inner }),
    ];
    for (const decorate of decorators.filter(Boolean)) decorate(Transformed.prototype, property);
  }
  return Transformed;
});

const typedClass = oncePerOutline(({ fields }) => {
  class Typed {}
  for (const { property, name, type } of fields) {
    const outer = unwrap(type);
    const inner = outer.item ?? outer;
    const scalars = { number: Number, integer: Number, boolean: Boolean, date: Date };
    const Member = inner.kind === "object" ? typedClass(inner) : (scalars[inner.kind] ?? String);
    const options = { name, preserveNull: true };
    let decorate = (outer === inner ? jsonMember : jsonArrayMember)(() => Member, options);
    if (CONVERTERS[inner.kind])
      decorate = jsonMember(() => (inner.kind === "url" ? URL : Date), {
        ...options,
        deserializer: CONVERTERS[inner.kind],
      });
    decorate(Typed.prototype, property);
  }
  jsonObject(Typed);
  return Typed;
});

function transformer(outline) {
  const Class = transformerClass(outline.item ?? outline);
  // Without this option, class-transformer would copy every key that the model does not name.
  const options = (outline.item ?? outline).strict ? undefined : { excludeExtraneousValues: true };
  return (wire) => plainToInstance(Class, wire, options);
}

/** For each library: from an outline to the function that reads a parsed value. */
export const classReaders = {
  "class-transformer": transformer,
  "class-transformer + class-validator"(outline) {
    const transform = transformer(outline);
    return (wire) => {
      const value = transform(wire);
      for (const each of [value].flat()) if (rules.validateSync(each).length) throw new Error("invalid");
      return value;
    };
  },
  typedjson(outline) {
    const errorHandler = (error) => {
      throw error;
    };
    const serializer = new TypedJSON(typedClass(outline.item ?? outline), { errorHandler });
    return (wire) => (outline.item ? serializer.parseAsArray(wire) : serializer.parse(wire));
  },
};
