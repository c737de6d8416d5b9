import { type ClassOptions, serializable as explicit } from "./index.js";
import { throwDefinitionError } from "./runtime/core/errors.js";
import type { Class } from "./runtime/core/type.js";
import { ancestry, ownDeclaration } from "./runtime/model/shape/declaration.js";
import { OBJECT_RULES, type ObjectOptions } from "./runtime/model/shape/options.js";

export * from "./index.js";

/** The options that the interfaces in a class share with it, inherited ones included. */
function objectOptions(Class: Class): ObjectOptions {
  const entries = ancestry(Class).flatMap((each) => Object.entries(ownDeclaration(each)?.options ?? {}));
  return Object.fromEntries(entries.filter(([name]) => Object.hasOwn(OBJECT_RULES, name)));
}

// The build step replaces each use, so a call means that it has not run.
function unbuilt(first?: unknown): unknown {
  const refuse = (Class: Class): never =>
    throwDefinitionError(
      Class.name || "a model",
      'the @serializable of "wireclass/auto" needs a build step: add wireclass/vite, wireclass/esbuild or ' +
        'wireclass/loader to the bundler, start Node with --import wireclass/register, or run "wireclass annotate" on the file',
    );
  return typeof first === "function" ? refuse(first as Class) : refuse;
}

/**
 * Makes a class a model in which each public instance property is a field, typed by its annotation. It needs a build
 * step, such as the plugin in `wireclass/vite`.
 */
export const serializable: {
  /** Makes a class a model in which each public instance property is a field, typed by its annotation. */
  (Class: abstract new (...args: any[]) => unknown, context?: unknown): void;
  /** The same, with options that its subclasses and its interfaces inherit: `@serializable({ letterCase: "snake" })`. */
  <T = any>(options?: ClassOptions<T>): (Class: { readonly prototype: unknown }, context?: unknown) => void;
} = /* @__PURE__ */ Object.assign(unbuilt as typeof explicit, { explicit, objectOptions }); // These two are for the code that the build step writes.
