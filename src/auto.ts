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
  const fail = (Class: Class): never =>
    throwDefinitionError(
      Class.name || "a model",
      'the @serializable of "wireclass/auto" needs a build step. With Angular, Nest, tsc, Jest, React Native or Deno, run ' +
        '"npx wireclass annotate src". Otherwise add the plugin wireclass/vite, wireclass/esbuild or wireclass/loader to ' +
        "your bundler, or start Node with --import wireclass/register",
    );
  return typeof first === "function" ? fail(first as Class) : fail;
}

/**
 * Makes a class a model that serializes every public property, using the property's TypeScript type. It needs a build
 * step: a plugin such as `wireclass/vite`, or the command `wireclass annotate`.
 */
export const serializable: {
  /** Makes a class a model that serializes every public property, using its TypeScript type. It needs a build step. */
  (Class: abstract new (...args: any[]) => unknown, context?: unknown): void;
  /**
   * Makes a class a model that serializes every public property, with options: `@serializable({ letterCase: "snake" })`.
   * Subclasses and interface fields inherit the options. It needs a build step.
   */
  <T = any>(options?: ClassOptions<T>): (Class: { readonly prototype: unknown }, context?: unknown) => void;
} = /* @__PURE__ */ Object.assign(unbuilt as typeof explicit, { explicit, objectOptions }); // These two are for the code that the build step writes.
