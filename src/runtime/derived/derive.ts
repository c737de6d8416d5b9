import { Model } from "../api/model.js";
import { type Dictionary, setOwn } from "../core/objects.js";
import type { Class } from "../core/type.js";
import { declareClass, type FieldDeclaration, openDeclaration } from "../model/shape/declaration.js";
import { labelOf } from "../model/shape/lineage.js";
import type { ClassOptions, ClassRule } from "../model/shape/options.js";
import { copiedDeclaration, omittedDeclarations, optionalDeclaration, withNullInType } from "./declarations.js";
import { nameOf, type Selection, type Selections } from "./selection.js";
import type { SourceField } from "./source.js";
import { INCLUDES, SOURCES } from "./sources-key.js";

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

/** The class rules whose fields all remain. Two sources may have inherited the same rule. */
function keptRules(selections: readonly Selection[]): ClassOptions["rules"] {
  const names = selections.flatMap(({ kept }) => kept.map(nameOf));
  const rules = selections.flatMap(({ source }) => {
    const dropped = source.fields.map(nameOf).filter((name) => !names.includes(name));
    // A malformed rule is kept too, so that the derived model reports it.
    const needsDropped = (rule: ClassRule): boolean =>
      Array.isArray(rule?.fields) && rule.fields.some((name) => dropped.includes(name));
    return source.options.rules?.filter((rule) => !needsDropped(rule)) ?? [];
  });
  return rules.length ? [...new Set(rules)] : undefined;
}

function inheritedOptions([first, ...others]: Selections): ClassOptions {
  const given = Object.entries(first.source.options);
  const options: ClassOptions = Object.fromEntries(given.filter(([option]) => KEPT_OPTIONS.includes(option)));
  // The fields of the other sources must not start to accept `null`.
  if (options.nulls === "keep" && others.some(({ source }) => source.options.nulls !== "keep")) delete options.nulls;
  return options;
}

/** A new subclass of `Model` that declares the selected fields, with the first source's options and `overrides`. */
export function derive(
  verb: "Pick" | "Omit" | "Partial" | "Merge",
  selections: Selections,
  overrides?: ClassOptions,
): Class {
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
  Object.defineProperty(Derived, INCLUDES, { value: selections.map(({ includes }) => includes) });

  const isPartial = verb === "Partial";
  const options = {
    ...inheritedOptions(selections),
    rules: isPartial ? undefined : keptRules(selections),
    ...overrides,
  };
  declareClass(Derived, options);
  for (const selection of selections) {
    const { source, kept, check } = selection;
    if (source.sample) check(source.sample);
    const losesKeep = source.options.nulls === "keep" && options.nulls !== "keep";
    const copies = kept.map((original): Copy => {
      const field = losesKeep ? withNullInType(source, original) : original;
      return [
        field,
        isPartial
          ? optionalDeclaration(source, field)
          : copiedDeclaration(source, field.declaration, options.letterCase),
      ];
    });
    openDeclaration(Derived).fields.push(
      ...copies.map(([, declaration]) => declaration),
      ...omittedDeclarations(selection, options.letterCase),
    );
    initializers.push(initializer(selection, isPartial ? [] : copies));
  }
  return Derived;
}
