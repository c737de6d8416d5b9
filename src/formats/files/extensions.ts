import { basename, extname } from "node:path";
import { fileURLToPath } from "node:url";
import { throwDefinitionError } from "../../runtime/core/errors.js";
import { describeValue, escapeControls, joinWithOr } from "../../runtime/core/messages.js";
import { builtInTag, getOwn } from "../../runtime/core/objects.js";
import type { Format } from "./format.js";
import { jsonWithComments, plainJson } from "./json/json.js";
import { jsonLines } from "./json/lines.js";
import type { FormatName } from "./options.js";
import { toml } from "./toml/toml.js";
import { xml } from "./xml.js";
import { yaml } from "./yaml/yaml.js";

/** Each format, by the name that the `format` option takes. */
export const FILE_FORMATS: Readonly<Record<FormatName, Format>> = {
  json: plainJson,
  jsonc: jsonWithComments,
  jsonl: jsonLines,
  yaml,
  toml,
  xml,
};

export const FORMAT_NAMES = Object.keys(FILE_FORMATS) as FormatName[];

/** What the `format` option takes. */
export const FORMAT_RULE: string = FORMAT_NAMES.map((name) => `"${name}"`).join("|");

const EXTENSIONS: Readonly<Record<string, FormatName>> = {
  ".json": "json",
  ".jsonc": "jsonc",
  ".jsonl": "jsonl",
  ".ndjson": "jsonl",
  ".yaml": "yaml",
  ".yml": "yaml",
  ".toml": "toml",
  ".xml": "xml",
};

/** TypeScript allows comments in tsconfig.json, jsconfig.json and variants such as tsconfig.build.json. */
const COMPILER_CONFIG = /^[jt]sconfig(?:\..+)?\.json$/;

/** The format that a file's name implies, in any letter case. */
export function formatNamedBy(path: string): FormatName | undefined {
  const name = basename(path).toLowerCase();
  return COMPILER_CONFIG.test(name) ? "jsonc" : (getOwn(EXTENSIONS, extname(name) || name) as FormatName | undefined);
}

/**
 * A file's path, its name for messages, and its format: the `chosen` one, or that of its name. `where` names the
 * caller.
 */
export function identify(
  where: string,
  given: string | URL,
  chosen: FormatName | undefined,
): { path: string; label: string; format: Format } {
  const path = builtInTag(given) === "URL" ? fileURLToPath(given) : given;
  if (typeof path !== "string")
    throwDefinitionError(where, `expected a path or a file URL, got ${describeValue(path)}`);
  const label = escapeControls(path);
  const name = chosen ?? formatNamedBy(path);
  if (!name) {
    throwDefinitionError(
      where,
      `cannot tell the format of ${label}; it must end in ${joinWithOr(Object.keys(EXTENSIONS))}, or pass the format option`,
    );
  }
  return { path, label, format: FILE_FORMATS[name] };
}
