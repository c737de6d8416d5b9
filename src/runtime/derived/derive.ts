import { Model } from "../api/model.js";
import { type Dictionary, setOwn } from "../core/objects.js";
import type { Class } from "../core/type.js";
import { declareClass, type FieldDeclaration, openDeclaration } from "../model/shape/declaration.js";
import { labelOf } from "../model/shape/lineage.js";
import type { ClassOptions } from "../model/shape/options.js";
import { copiedDeclaration, omittedDeclarations, optionalDeclaration } from "./declarations.js";
import type { Selection } from "./selection.js";
import type { SourceField } from "./source.js";
import { SOURCES } from "./sources-key.js";

/** The class options that describe the wire format. The others apply only to instances of the source class. */
const KEPT_OPTIONS: readonly string[] = ["letterCase", "strict", "unknownKeys", "nulls", "omit"];

type Copy = readonly [from: SourceField, to: FieldDeclaration];

/** Sets a new instance's defaults by running the source's initializers, so that each default is a fresh value. */
function initializer({ source, check }: Selection, copies: readonly Copy[]): (instance: object) => void {
  let initialized: readonly Copy[] | undefined;
  return (instance) => {
    if (initialized?.length === 0) return;
    const original = source.create();
    if (!source.sample && !initialized) check(original);
    initialized ??= copies.filter(([from]) => from.initialIn(original) !== undefined);
    for (const [from, { property, access }] of initialized) {
      if (access) access.set?.(instance, from.initialIn(original));
      else setOwn(instance as Dictionary, property, from.initialIn(original));
    }
  };
}

/** A new subclass of `Model` that declares the selected fields, under the options of the first source. */
export function derive(verb: "Pick" | "Omit" | "Partial" | "Merge", ...selections: [Selection, ...Selection[]]): Class {
  const initializers: ((instance: object) => void)[] = [];
  class Derived extends Model {
    constructor() {
      super();
      for (const initialize of initializers) initialize(this);
    }
  }
  // Use a plain identifier, because it may become the name of a component in an OpenAPI document.
  const name = verb + selections.map(({ source }) => labelOf(source.Class).replace(/\W/g, "")).join("");
  Object.defineProperty(Derived, "name", { value: name });
  Object.defineProperty(Derived, SOURCES, { value: selections.map(({ source }) => source.Class) });

  const given = Object.entries(selections[0].source.options);
  const options: ClassOptions = Object.fromEntries(given.filter(([option]) => KEPT_OPTIONS.includes(option)));
  declareClass(Derived, options);
  const isPartial = verb === "Partial";
  for (const selection of selections) {
    const { source, kept, check } = selection;
    if (source.sample) check(source.sample);
    const copies = kept.map(
      (field): Copy => [
        field,
        isPartial
          ? optionalDeclaration(source, field)
          : copiedDeclaration(source, field.declaration, options.letterCase),
      ],
    );
    openDeclaration(Derived).fields.push(
      ...copies.map(([, declaration]) => declaration),
      ...omittedDeclarations(selection, options.letterCase),
    );
    initializers.push(initializer(selection, isPartial ? [] : copies));
  }
  return Derived;
}
