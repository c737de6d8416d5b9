import type { ArgumentMetadata } from "@nestjs/common";
import { type Class, TYPE } from "../../runtime/core/type.js";
import { ancestry, ownDeclaration } from "../../runtime/model/shape/declaration.js";

/** Whether a class is a model, or has fields and so was meant to be one. Reading the second kind says what it lacks. */
export function isModelClass(Class: unknown): Class is Class {
  if (typeof Class !== "function") return false;
  return TYPE in Class || ancestry(Class as Class).some((ancestor) => ownDeclaration(ancestor));
}

/**
 * Whether a parameter's annotation says what the request holds. In `@Param("id", UserById) user: User` and in
 * `@CurrentUser() user: User` it is the type of what other code makes.
 */
export function holdsItsType({ type, data }: ArgumentMetadata): boolean {
  return type === "body" || type === "query" || (type === "param" && !data);
}

/** The class of what the request holds, unless it is one that the compiler records for a primitive, a list or an interface. */
export function declaredClass(metadata: ArgumentMetadata): Class | undefined {
  const { metatype, type, data } = metadata;
  // Under a key of a query, a class is more likely what another pipe makes of one string.
  const isWhole = type === "body" || (holdsItsType(metadata) && !data);
  return isWhole && metatype && Reflect.get(globalThis, metatype.name) !== metatype ? metatype : undefined;
}
