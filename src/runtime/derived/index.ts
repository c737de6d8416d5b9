import type { Model } from "../api/model.js";
import type { Infer } from "../core/type.js";
import type { Values } from "../model/partial.js";
import { derive } from "./derive.js";
import { checkNoOverlap } from "./overlap.js";
import { allBut, only } from "./selection.js";
import { sourceOf } from "./source.js";

/** A subclass of `Model` whose instances have the properties of `T`. Use it as it is, or extend it. */
export interface DerivedModel<T> extends Omit<typeof Model, "prototype"> {
  new (): T & Model;
  readonly prototype: T & Model;
}

/** Any class, even one whose constructor is private. */
type AnyClass = { readonly prototype: unknown };

/** The public properties of a class's instances, without the methods. */
type DataKey<C> = Extract<keyof Infer<C>, keyof Values<Infer<C>> & string>;

/** A model of the named fields alone: `class Login extends PickModel(User, ["email", "password"]) {}`. */
export function PickModel<C extends AnyClass, Name extends DataKey<C> | `#${string}` = never>(
  Source: C,
  names: readonly Name[],
): DerivedModel<Pick<Infer<C>, Extract<DataKey<C>, Name>>> {
  return derive("Pick", only(sourceOf("PickModel", Source), names)) as never;
}

/**
 * A model of all fields but the named ones: `class NewUser extends OmitModel(User, ["id"]) {}`. Getters and properties
 * with no `@field` cannot be kept, so they must be named too.
 */
export function OmitModel<C extends AnyClass, Name extends DataKey<C> | `#${string}` = never>(
  Source: C,
  names: readonly Name[],
): DerivedModel<Pick<Infer<C>, Exclude<DataKey<C>, Name>>> {
  return derive("Omit", allBut(sourceOf("OmitModel", Source), names)) as never;
}

/**
 * A model whose fields are all optional and have no defaults, so that an absent key stays `undefined`:
 * `class UpdateUser extends PartialModel(User) {}`. One level deep: a nested model must be whole.
 */
export function PartialModel<C extends AnyClass>(Source: C): DerivedModel<Partial<Pick<Infer<C>, DataKey<C>>>> {
  return derive("Partial", allBut(sourceOf("PartialModel", Source), [])) as never;
}

/**
 * A model of the fields of two others, which share no property or key: `class Search extends MergeModels(Filter, Paging) {}`.
 * Each field keeps its key, and the class options are those of the first.
 */
export function MergeModels<A extends AnyClass, B extends AnyClass>(
  First: A,
  Second: B,
): DerivedModel<Pick<Infer<A>, DataKey<A>> & Pick<Infer<B>, DataKey<B>>> {
  const first = allBut(sourceOf("MergeModels", First), []);
  const second = allBut(sourceOf("MergeModels", Second), []);
  checkNoOverlap(first, second);
  return derive("Merge", first, second) as never;
}
