import { throwDefinitionError } from "../../runtime/core/errors.js";
import type { ModelCodec } from "../../runtime/model/model-type.js";
import type { JSONSchema } from "./json-schema.js";
import { shapeSchema } from "./keys.js";
import { variantsOf } from "./variants.js";
import type { View } from "./view.js";

function nameOf({ Class }: ModelCodec, { publisher }: View): string {
  return publisher?.nameOf(Class) || (typeof Class.name === "string" && Class.name) || "Model";
}

function classSchema(model: ModelCodec, view: View): JSONSchema {
  return view.named(model.shape(), nameOf(model, view), () => ({
    ...shapeSchema(model, view),
    ...view.publisher?.notesOnClass(model.Class),
  }));
}

/** OpenAPI's hint for code generators. The tag must always be present, and be a string that selects one class. */
function discriminatorOf(model: ModelCodec, variants: readonly ModelCodec[], view: View): JSONSchema | undefined {
  const family = model.family();
  if (!view.discriminates || !family || family.fallback) return undefined;
  if (view.input && family.whenAbsent !== undefined) return undefined;
  const isWritten = (tag: unknown, member: ModelCodec): boolean =>
    member.shape().fields.some(({ name, tags }) => name === family.key && tags?.[0] === tag);
  const members = [...family.members].filter(([tag, member]) => view.input || isWritten(tag, member));
  if (!members.every(([tag, member]) => typeof tag === "string" && variants.includes(member))) return undefined;
  const mapping = members.map(([tag, member]) => [tag, classSchema(member, view).$ref]);
  return { discriminator: { propertyName: family.key, mapping: Object.fromEntries(mapping) } };
}

/** The schema of a class: its own shape, or the choice between those of its family. */
export function modelSchema(model: ModelCodec, view: View): JSONSchema {
  const variants = variantsOf(model) as ModelCodec[];
  const isConcrete = variants.includes(model);
  if (!variants.length)
    throwDefinitionError(nameOf(model, view), "no subclass with a tagValue has loaded; import them");
  if (isConcrete && variants.length === 1) return classSchema(model, view);
  return view.named(model, (isConcrete ? "Any" : "") + nameOf(model, view), () => ({
    oneOf: variants.map((variant) => classSchema(variant, view)),
    ...discriminatorOf(model, variants, view),
  }));
}
