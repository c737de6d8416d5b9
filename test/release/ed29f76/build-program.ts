// A build script written against release ed29f76. It must go on compiling and running. Never change it.
import { readFileSync } from "node:fs";
import { type BuildOptions, build } from "esbuild";
import type { Plugin } from "vite";
import type * as main from "wireclass";
import type {
  Class,
  ClassOptions,
  DecodeResult,
  DerivedModel,
  FieldDecorator,
  FieldDescription,
  FieldOptions,
  Infer,
  Issue,
  IssueCode,
  JsonObject,
  JsonValue,
  ModelDescription,
  PropertyOf,
  ReadOptions,
  Ref,
  Settings,
  StringifyOptions,
  Type,
  TypeLike,
  Values,
  WriteOptions,
} from "wireclass/auto";
import * as auto from "wireclass/auto";
import esbuildPlugin from "wireclass/esbuild";
import loader from "wireclass/loader";
import vitePlugin from "wireclass/vite";

/** `wireclass/auto` has every value and every type of the main entry. */
export const autoExports: typeof main = auto;
export type AutoTypes = [
  ...[Class, ClassOptions, DecodeResult<1>, DerivedModel<object>, FieldDecorator, FieldDescription, FieldOptions],
  ...[Infer<Type>, Issue, IssueCode, JsonObject, JsonValue, ModelDescription, PropertyOf<object>, ReadOptions],
  ...[Ref<1>, Settings, StringifyOptions, TypeLike, Values<object>, WriteOptions],
];

/** Importing this entry would change how the whole process loads modules, so the end-to-end tests run it. */
export type Register = typeof import("wireclass/register");

export const plugins: Plugin[] = [vitePlugin()];

export async function builtByEsbuild(path: string): Promise<string> {
  const options = { bundle: true, write: false, format: "esm", external: ["wireclass"] } satisfies BuildOptions;
  const { outputFiles } = await build({ ...options, entryPoints: [path], plugins: [esbuildPlugin()] });
  return outputFiles.map(({ text }) => text).join("");
}

/** Calls the loader as webpack does. */
export function builtByLoader(path: string): Promise<string> {
  return new Promise((resolve, reject) => {
    const callback = (error: Error | null, code: string) => (error ? reject(error) : resolve(code));
    const context = { resourcePath: path, loaderIndex: 0, _compiler: { webpack: {} }, addDependency() {}, callback };
    loader.call(context, readFileSync(path, "utf8"), undefined);
  });
}
