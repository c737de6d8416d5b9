import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { misdefined } from "../core/errors.js";
import { tagOf } from "../core/objects.js";
import { either, escapeControls, show } from "../core/wording.js";
import type { Format } from "./format.js";
import { json } from "./json.js";
import { jsonLines } from "./json-lines.js";
import { toml } from "./toml.js";
import { yaml } from "./yaml.js";

const FORMATS: Readonly<Record<string, Format>> = {
  ".json": json,
  ".jsonl": jsonLines,
  ".ndjson": jsonLines,
  ".yaml": yaml,
  ".yml": yaml,
  ".toml": toml,
};

/** A file's path, its name for messages, and the format that its extension stands for. `where` names the caller. */
export function identify(where: string, given: string | URL): { path: string; label: string; format: Format } {
  const path = tagOf(given) === "URL" ? fileURLToPath(given) : given;
  if (typeof path !== "string") misdefined(where, `expected a path or a file URL, got ${show(path)}`);
  const label = escapeControls(path);
  const name = basename(path).toLowerCase();
  const format = Object.entries(FORMATS).find(([extension]) => name.endsWith(extension))?.[1];
  if (!format) misdefined(where, `cannot tell the format of ${label}; it must end in ${either(Object.keys(FORMATS))}`);
  return { path, label, format };
}
