import { misdefined } from "../core/errors.js";
import type { ModelCodec } from "../model/model-type.js";
import type { JSONSchema } from "./json-schema.js";
import { shapeSchema } from "./keys.js";
import { refusing, type Variant, variantsOf } from "./variants.js";
import type { View } from "./view.js";

function nameOf({ Class }: ModelCodec): string {
  return (typeof Class.name === "string" && Class.name) || "Model";
}

function classSchema(variant: Variant, view: View): JSONSchema {
  return view.named(variant.shape, nameOf(variant.codec as ModelCodec), () => shapeSchema(variant, view));
}

/** OpenAPI's hint for code generators. It can only map one key's strings to one class each. */
function discriminatorOf(model: ModelCodec, variants: readonly Variant[], view: View): JSONSchema | undefined {
  const family = model.family();
  if (view.target !== "openapi-3.0" || !family || family.fallback) return undefined;
  const mapping = [...family.members].map(([tag, member]) => {
    const variant = variants.find(({ codec }) => codec === member);
    return [tag, typeof tag === "string" && variant && classSchema(variant, view).$ref];
  });
  if (!mapping.every(([, reference]) => reference)) return undefined;
  return { discriminator: { propertyName: family.key, mapping: Object.fromEntries(mapping) } };
}

/** The schema of a class: its own shape, or the choice between those of its family. */
export function modelSchema(model: ModelCodec, view: View): JSONSchema {
  const variants = variantsOf(model);
  const own = variants.find(({ codec }) => codec === model);
  if (!variants.length) misdefined(nameOf(model), "no subclass with a tagValue has loaded; import them");
  if (own && variants.length === 1) return classSchema(own, view);
  return view.named(model, (own ? "Any" : "") + nameOf(model), () => ({
    oneOf: variants.map((variant) => refusing(classSchema(variant, view), variant.refused)),
    ...discriminatorOf(model, variants, view),
  }));
}
