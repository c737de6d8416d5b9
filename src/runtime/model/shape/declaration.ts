import { shared } from "../../core/shared.js";
import type { Class } from "../../core/type.js";
import type { ClassOptions, FieldOptions } from "./options.js";

/** Reads and writes a `#private` member. A getter has no `set`. */
export interface Access {
  readonly get?: ((instance: object) => unknown) | undefined;
  readonly set?: ((instance: object, value: unknown) => void) | undefined;
}

/** One `@field`, as written. It is checked at first use, when an error can name the class. */
export interface FieldDeclaration {
  readonly property: string;
  readonly options: FieldOptions;
  readonly access?: Access | undefined;
  /** The `design:type` that the compiler recorded. */
  readonly designType?: (() => unknown) | undefined;
  readonly problem?: string | undefined;
  /** Set for a field that a derived model leaves out. It only stops a `rest` field from collecting its keys. */
  readonly omitted?: boolean;
}

/** What one class declares itself, without its parents. */
export interface Declaration {
  options: ClassOptions;
  readonly fields: FieldDeclaration[];
  /** On a class with a `tag`: every descendant that has a `tagValue` or is a `fallback`. */
  readonly subclasses: Class[];
}

const DECLARATION = /* @__PURE__ */ Symbol.for("wireclass.declaration");

/** The declaration on a class, or on the metadata object that standard decorators share. */
export function ownDeclaration(holder: object | undefined): Declaration | undefined {
  return holder && Object.getOwnPropertyDescriptor(holder, DECLARATION)?.value;
}

/** Returns the declaration of a class or metadata object for modification, and invalidates caches that used it. */
export function openDeclaration(holder: object): Declaration {
  if (shared.described.has(holder)) shared.revision++;
  if (!ownDeclaration(holder)) {
    Object.defineProperty(holder, DECLARATION, { value: { options: {}, fields: [], subclasses: [] } });
  }
  return ownDeclaration(holder) as Declaration;
}

/** A class and its ancestors, the root first. */
export function ancestry(Class: Class): Class[] {
  const parent = Object.getPrototypeOf(Class);
  return [...(parent?.prototype ? ancestry(parent) : []), Class];
}

/** Records a class's options, and registers it as a subclass with its tagged ancestors. */
export function declareClass(Class: Class, options: ClassOptions): void {
  const declaration = openDeclaration(Class);
  declaration.options = { ...declaration.options, ...options };
  if (options?.tagValue === undefined && !options?.fallback) return;
  for (const ancestor of ancestry(Class)) {
    if (ownDeclaration(ancestor)?.options.tag !== undefined) openDeclaration(ancestor).subclasses.push(Class);
  }
}
