import { throwDefinitionError } from "../core/errors.js";
import { isObject } from "../core/objects.js";
import type { Class, TypeLike } from "../core/type.js";
import { openDeclaration } from "../model/shape/declaration.js";
import type { ClassOptions, FieldOptions } from "../model/shape/options.js";
import { asFieldOptions } from "./field.js";
import type { Model } from "./model.js";
import { markModel } from "./serializable.js";

/** Makes a class a model without decorators, and returns it: `define(User, { id: BigInt, name: { type: String } })`. */
export function define<C extends Class>(
  Class: C,
  fields: Readonly<Record<string, TypeLike | FieldOptions>>,
  options: ClassOptions<InstanceType<C>> = {},
): C & Omit<Pick<typeof Model, "fromJSON" | "tryFromJSON" | "fromValues">, keyof C> {
  markModel("define", Class, options);
  if (!isObject(fields)) throwDefinitionError(Class.name, "define expects an object of fields, such as { id: Number }");
  const declaration = openDeclaration(Class);
  for (const [property, given] of Object.entries(fields)) {
    const problem = property.startsWith("#")
      ? "define cannot reach a #private member; use a getter and a setter"
      : undefined;
    declaration.fields.push({ property, options: { ...asFieldOptions(given) }, problem });
  }
  return Class as C & typeof Model;
}
