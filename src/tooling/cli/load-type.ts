import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { joinWithOr, quote } from "../../runtime/core/messages.js";
import { type Dictionary, getOwn } from "../../runtime/core/objects.js";
import { type Codec, TYPE, type TypeLike } from "../../runtime/core/type.js";
import { resolveDeep } from "../../runtime/types/resolve.js";
import { BadUsage, fileFailure } from "./failure.js";

function findTsx(modulePath: string): string | undefined {
  for (const from of [modulePath, resolve("package.json")]) {
    try {
      return createRequire(from).resolve("tsx");
    } catch {
      // The next place may have it.
    }
  }
  return undefined;
}

async function importModule(file: string): Promise<Dictionary> {
  const path = resolve(file);
  try {
    if (!statSync(path).isFile()) throw new BadUsage(`${file} is a folder; name the module's file`);
  } catch (thrown) {
    throw fileFailure("read", file, thrown);
  }
  // Bun and Deno load TypeScript themselves. Node strips types at most, and that leaves the decorators.
  const needsTsx = /\.(?:[cm]?ts|tsx)$/i.test(file) && !process.versions.bun && !process.versions.deno;
  const tsx = needsTsx ? findTsx(path) : undefined;
  if (needsTsx && !tsx) {
    throw new BadUsage(`${file} is TypeScript, which loads through your project's tsx; run npm install --save-dev tsx`);
  }
  try {
    if (tsx) await import(pathToFileURL(tsx).href);
    return await import(pathToFileURL(path).href);
  } catch (thrown) {
    throw new BadUsage(`cannot load ${file}: ${(thrown as Error | undefined)?.message ?? thrown}`);
  }
}

function isType(value: unknown): boolean {
  if (typeof value === "function") return TYPE in value;
  return Array.isArray(value)
    ? value.length === 1 && isType(value[0])
    : typeof (value as Codec | undefined)?.read === "function";
}

/** Loads the model or type that `<module>#<Class>` names. */
export async function loadType(reference: string | undefined): Promise<TypeLike> {
  const [, file, name] = /^(.+)#([^#/\\]+)$/.exec(reference ?? "") ?? [];
  if (!file || !name) {
    const got = reference === undefined ? "" : `, got ${quote(reference)}`;
    throw new BadUsage(`name a model as <module>#<Class>, such as order.ts#Order${got}`);
  }
  const namespace = await importModule(file);
  // What CommonJS exports may be found only on the default export.
  const common = namespace.default;
  const isCommon = typeof common === "object" && common !== null && !isType(common);
  const exported: Dictionary = { ...namespace, ...(isCommon && common) };
  const type = getOwn(exported, name);
  if (type === undefined) {
    const models = Object.keys(exported).filter((each) => isType(exported[each]));
    throw new BadUsage(
      `${file} does not export ${name}; ${models.length ? `use ${joinWithOr(models)}` : "it exports no model"}`,
    );
  }
  // Any other function would be taken for () => T, and called.
  if (typeof type === "function" && !isType(type)) throw new BadUsage(`${name} is not a model; mark it @serializable`);
  resolveDeep(type, name);
  return type as TypeLike;
}
