import type { Model } from "../api/model.js";
import type { Infer } from "../core/type.js";
import type { Values } from "../model/partial.js";
import { derive } from "./derive.js";
import { checkNoOverlap } from "./overlap.js";
import { allBut, only } from "./selection.js";
import { sourceOf } from "./source.js";

/**
 * The class that `PickModel`, `OmitModel`, `PartialModel` and `MergeModels` return: a subclass of `Model` whose
 * instances have the properties of `T`. Use it directly, or extend it.
 */
export interface DerivedModel<T> extends Omit<typeof Model, "prototype"> {
  new (): T & Model;
  readonly prototype: T & Model;
}

/** Any class, even one whose constructor is private. */
type AnyClass = { readonly prototype: unknown };

/** The public properties of a class's instances, without the methods. */
type DataKey<C> = Extract<keyof Infer<C>, keyof Values<Infer<C>> & string>;

/** Derives a model with only the named fields: `class Login extends PickModel(User, ["email", "password"]) {}`. */
export function PickModel<C extends AnyClass, Name extends DataKey<C> | `#${string}` = never>(
  Source: C,
  names: readonly Name[],
): DerivedModel<Pick<Infer<C>, Extract<DataKey<C>, Name>>> {
  return derive("Pick", [only(sourceOf("PickModel", Source), names)]) as never;
}

/**
 * Derives a model without the named fields: `class NewUser extends OmitModel(User, ["id"]) {}`. Getters and properties
 * with no `@field` cannot be kept, so you must name them too.
 */
export function OmitModel<C extends AnyClass, Name extends DataKey<C> | `#${string}` = never>(
  Source: C,
  names: readonly Name[],
): DerivedModel<Pick<Infer<C>, Exclude<DataKey<C>, Name>>> {
  return derive("Omit", [allBut(sourceOf("OmitModel", Source), names)]) as never;
}

/**
 * Derives a model whose fields are all optional and have no defaults, so that a missing key stays `undefined`:
 * `class UpdateUser extends PartialModel(User) {}`. A nested model must still be complete.
 */
export function PartialModel<C extends AnyClass>(Source: C): DerivedModel<Partial<Pick<Infer<C>, DataKey<C>>>> {
  return derive("Partial", [allBut(sourceOf("PartialModel", Source), [])]) as never;
}

/**
 * Derives a model with the fields of two others: `class Search extends MergeModels(Filter, Paging) {}`. The two must
 * not share a property or a key. Each field keeps its key, and the class options come from the first model.
 */
export function MergeModels<A extends AnyClass, B extends AnyClass>(
  First: A,
  Second: B,
): DerivedModel<Pick<Infer<A>, DataKey<A>> & Pick<Infer<B>, DataKey<B>>> {
  const first = allBut(sourceOf("MergeModels", First), []);
  const second = allBut(sourceOf("MergeModels", Second), []);
  checkNoOverlap([first, second]);
  return derive("Merge", [first, second]) as never;
}
