// The peers' schemas are built from the same models, so that every contender is given the same job.
import { describeModel } from "../dist/index.js";

const outlines = new Map();

function modelOutline(Class) {
  const type = Class[Symbol.for("wireclass.type")];
  const fields = type.shape().fields.map(({ property, name, type, required, options }) => {
    // No peer has `path`: they get the small object that it reaches into.
    const inner = options.path && { property: options.path[1], name: options.path[1], type: outlineOf(type), required };
    const outline = inner ? { kind: "object", fields: [inner], strict: false } : outlineOf(type);
    return { property, name, type: outline, required };
  });
  return { kind: "object", fields, strict: describeModel(Class).unknownKeys === "reject", Class };
}

/** A type as plain data: `{ kind, item, values, fields, … }`. */
export function outlineOf(type) {
  if (Array.isArray(type)) return { kind: "array", item: outlineOf(type[0]) };
  if ([String, Number, Boolean, Date, URL].includes(type)) return { kind: type.name.toLowerCase() };
  const Class = typeof type === "function" ? type : type.Class;
  if (Class && !outlines.has(Class)) outlines.set(Class, modelOutline(Class));
  if (Class) return outlines.get(Class);
  if (type.values) return { kind: "enum", values: type.values };
  if (type.options?.as === "seconds") return { kind: "seconds" };
  return { kind: type.kind, ...type.options, item: type.parts && outlineOf(type.parts[0]) };
}

/** Whether a contender's output holds the data of the wire value, under either the properties or the wire keys. */
export function holds(outline, output, wire) {
  if (wire === null) return output === null;
  switch (outline.kind) {
    case "object":
      return outline.fields.every(({ property, name, type }) => {
        let value = output[property] === undefined ? output[name] : output[property];
        if (type.kind === "object" && typeof value === "string") value = { [type.fields[0].name]: value };
        return wire[name] === undefined || holds(type, value, wire[name]);
      });
    case "array":
      return output.length === wire.length && wire.every((item, index) => holds(outline.item, output[index], item));
    case "nullable":
    case "optional":
      return holds(outline.item, output, wire);
    case "date":
    case "seconds":
      return output instanceof Date && +output === (outline.kind === "date" ? Date.parse(wire) : wire * 1000);
    case "url":
      return output instanceof URL && output.href === new URL(wire).href;
    default:
      return output === wire;
  }
}

/** Caches what `build` makes of each object outline, as a program would declare each schema once. */
export function oncePerOutline(build) {
  const built = new Map();
  return (outline) => {
    if (!built.has(outline)) built.set(outline, build(outline));
    return built.get(outline);
  };
}

/** The same keys, each with `change` applied to its value. */
export function mapValues(object, change) {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));
}

/** Tells a model's outline from others without its class's name, which a bundler may change. */
export function signatureOf({ fields }) {
  return fields.map(({ property, name, required }) => `${property}:${name}${required ? "" : "?"}`).join();
}
