import { open } from "node:fs/promises";
import { callOptions, subjectOf } from "../../runtime/api/root.js";
import { applyMessages } from "../../runtime/core/context.js";
import { shared } from "../../runtime/core/shared.js";
import type { Infer, TypeLike } from "../../runtime/core/type.js";
import { tooLong } from "../../runtime/json/document.js";
import { errorWithLines } from "../../runtime/json/position.js";
import { resolveDeep } from "../../runtime/types/resolve.js";
import { checkNamespaces } from "../xml/names.js";
import { XML_READ_RULES } from "../xml/options.js";
import { FORMAT_RULE, identify } from "./extensions.js";
import type { ReadFileOptions } from "./options.js";
import { systemError } from "./system-error.js";

/** The bytes of a file, or `undefined` if it has too many, in which case none are read. */
async function bytesAt(path: string, maxLength: number): Promise<Uint8Array | undefined> {
  const file = await open(path);
  try {
    const stats = await file.stat();
    return stats.isFile() && stats.size > maxLength ? undefined : await file.readFile();
  } finally {
    await file.close();
  }
}

/**
 * Reads a file and returns a validated value: `await readFile(Config, "app.yaml")`. Errors include the name of the
 * file.
 *
 * The extension decides the format: `.json`, `.jsonc`, `.jsonl` or `.ndjson` (for an array type), `.yaml` or `.yml`
 * (needs the package `yaml`), `.toml` (needs `smol-toml`) or `.xml` (needs `@rgrove/parse-xml`).
 */
export async function readFile<const S extends TypeLike>(
  type: S,
  path: string | URL,
  options?: ReadFileOptions,
): Promise<Infer<S>> {
  const { format, namespaces, ...checked }: ReadFileOptions =
    callOptions("readFile", options, { ...XML_READ_RULES, format: FORMAT_RULE }) ?? {};
  checkNamespaces("readFile", namespaces);
  const subject = subjectOf(resolveDeep(type, "the type to read"));
  const file = identify("readFile", path, format);
  const maxLength = checked.maxLength ?? shared.maxLength;
  const bytes = await bytesAt(file.path, maxLength).catch(systemError("read", file.path, file.label));
  const result = bytes && (await file.format.read(type, bytes, checked, { namespaces }));
  if (result?.ok) return result.value as Infer<S>;
  const issues = result?.error.issues ?? applyMessages([tooLong(maxLength).issue], checked);
  const source = subject ? `${subject} from ${file.label}` : file.label;
  throw errorWithLines(issues, source);
}
