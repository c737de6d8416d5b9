import { throwDefinitionError } from "../core/errors.js";
import { describeValue } from "../core/messages.js";
import { isObject } from "../core/objects.js";
import type { Class } from "../core/type.js";
import { declareClass } from "../model/shape/declaration.js";
import type { ClassOptions } from "../model/shape/options.js";
import { attachMembers } from "./model.js";
import { rejectOldDecorators } from "./old-decorators.js";

/** Makes a class a model. `where` names the caller in a `DefinitionError`. */
export function markModel(where: string, Class: unknown, options: unknown): asserts Class is Class {
  if (typeof Class !== "function" || !Class.prototype)
    throwDefinitionError(where, `expected a class, got ${describeValue(Class)}`);
  if (!isObject(options))
    throwDefinitionError(Class.name, `expected an object of options, got ${describeValue(options)}`);
  attachMembers(Class as Class);
  declareClass(Class as Class, options);
}

/**
 * Makes a class a model, which can be serialized and deserialized. Mark its properties with `@field`. The class gets
 * `toJSON`, `fromJSON`, `tryFromJSON` and `fromValues`, unless it defines them itself.
 */
export function serializable(Class: abstract new (...args: any[]) => unknown, context?: unknown): void;
/** Makes a class a model, with options that its subclasses inherit: `@serializable({ letterCase: "snake" })`. */
export function serializable<T = any>(
  options?: ClassOptions<T>,
): (Class: { readonly prototype: unknown }, context?: unknown) => void;
export function serializable(first: unknown = {}): unknown {
  if (typeof first === "function") return markModel("@serializable", first, {});
  rejectOldDecorators("@serializable", first);
  return (Class: unknown): void => {
    rejectOldDecorators("@serializable", Class);
    markModel("@serializable", Class, first);
  };
}
