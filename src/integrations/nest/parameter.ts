import type { ArgumentMetadata } from "@nestjs/common";
import { type Class, TYPE, type TypeLike } from "../../runtime/core/type.js";
import { ancestry, ownDeclaration } from "../../runtime/model/shape/declaration.js";
import { optional } from "../../runtime/types/wrappers/optional.js";

/** Whether a class is a model, or has `@field` and so was meant to be one. Reading the latter explains what is missing. */
export function isModelClass(Class: unknown): Class is Class {
  if (typeof Class !== "function") return false;
  return TYPE in Class || ancestry(Class as Class).some((ancestor) => ownDeclaration(ancestor));
}

/**
 * Whether a parameter's annotation describes data in the request. In `@Param("id", UserById) user: User` and in
 * `@CurrentUser() user: User`, it describes what another pipe or a decorator returns.
 */
export function describesRequest({ type, data }: ArgumentMetadata): boolean {
  return type === "body" || type === "query" || (type === "param" && !data);
}

/** The DTO class of a parameter. For a primitive, an array or an interface, the compiler records a built-in class. */
export function declaredClass(metadata: ArgumentMetadata): Class | undefined {
  const { metatype, type, data } = metadata;
  // In `@Query("owner") owner: Owner`, another pipe probably creates the object from one string.
  const isWhole = type === "body" || (describesRequest(metadata) && !data);
  return isWhole && metatype && Reflect.get(globalThis, metatype.name) !== metatype ? metatype : undefined;
}

const primitiveTypes = /* @__PURE__ */ new WeakMap<object, TypeLike>();

/** The type that the option `transform` gives to a parameter such as `@Param("id") id: number`. */
export function primitiveType({ type, data, metatype }: ArgumentMetadata): TypeLike | undefined {
  const isKeyed = data && (type === "param" || type === "query");
  if (!isKeyed || !metatype || ![Number, Boolean, BigInt, Date].includes(metatype as never)) return undefined;
  if (!primitiveTypes.has(metatype)) primitiveTypes.set(metatype, optional(metatype));
  return primitiveTypes.get(metatype);
}
