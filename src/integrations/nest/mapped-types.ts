import type { Type } from "@nestjs/common";
import { throwDefinitionError } from "../../runtime/core/errors.js";
import { checkOptions } from "../../runtime/core/options.js";
import type { Class } from "../../runtime/core/type.js";
import { derive } from "../../runtime/derived/derive.js";
import { checkNoOverlap, withoutRepeats } from "../../runtime/derived/overlap.js";
import { allBut, only } from "../../runtime/derived/selection.js";
import { sourceOf } from "../../runtime/derived/source.js";
import type { Values } from "../../runtime/model/partial.js";

/** The properties of `T` without its methods. Without `toJSON`, an object literal is assignable to the result. */
type DataKey<T> = Extract<keyof T, keyof Values<T>>;

type DataOfAll<Classes> = Classes extends readonly [Class<infer T>, ...infer Others]
  ? Pick<T, DataKey<T>> & DataOfAll<Others>
  : unknown;

/**
 * Replaces Nest's `PartialType` for a model: `class UpdateUser extends PartialType(CreateUser) {}`. Every field is
 * optional, has no default, and also accepts `null`. With `skipNullProperties: false`, a field accepts `null` only if
 * it does in the source.
 */
export function PartialType<T>(
  Source: Class<T>,
  options: {
    /** `false` makes a field accept `null` only if it does in the source model. By default, every field accepts it. */
    skipNullProperties?: boolean | undefined;
  } = {},
): Type<Partial<Pick<T, DataKey<T>>>> {
  // `[A, B].map(PartialType)` passes an index.
  if (typeof options !== "number") checkOptions("PartialType", options, { skipNullProperties: "boolean" });
  const nulls = options.skipNullProperties === false ? undefined : "keep";
  return derive("Partial", [allBut(sourceOf("PartialType", Source, "Type"), [])], { nulls }) as never;
}

/** Replaces Nest's `PickType` for a model: `class Login extends PickType(User, ["email", "password"]) {}`. */
export function PickType<T, Name extends keyof T = never>(
  Source: Class<T>,
  names: readonly Name[],
): Type<Pick<T, Extract<DataKey<T>, Name>>> {
  return derive("Pick", [only(sourceOf("PickType", Source, "Type"), names as readonly string[])]) as never;
}

/**
 * Replaces Nest's `OmitType` for a model: `class CreateUser extends OmitType(User, ["id"]) {}`. A getter, or a
 * property that has an initializer but no `@field`, cannot be kept, so you must name it too.
 */
export function OmitType<T, Name extends keyof T = never>(
  Source: Class<T>,
  names: readonly Name[],
): Type<Pick<T, Exclude<DataKey<T>, Name>>> {
  return derive("Omit", [allBut(sourceOf("OmitType", Source, "Type"), names as readonly string[])]) as never;
}

/**
 * Replaces Nest's `IntersectionType` for models: `class Search extends IntersectionType(Filter, Paging) {}`. The class
 * options come from the first model. Two models may share a field only if they declare it in the same way.
 */
export function IntersectionType<Sources extends Class[]>(...Sources: Sources): Type<DataOfAll<Sources>> {
  const selections = Sources.map((Source) => allBut(sourceOf("IntersectionType", Source, "Type"), [])).map(
    withoutRepeats,
  );
  const [first = throwDefinitionError("IntersectionType", "expected at least one model class"), ...others] = selections;
  checkNoOverlap(selections);
  return derive("Merge", [first, ...others]) as never;
}
