import type { DecodeResult } from "../../runtime/api/read.js";
import type { Issue } from "../../runtime/core/errors.js";
import type { Dictionary } from "../../runtime/core/objects.js";
import type { ReadOptions } from "../../runtime/core/options.js";

/** Reads a file's data. With `adjust`, the parsed root goes through that first. */
type DataReader = (options: ReadOptions, adjust?: (root: unknown) => unknown) => DecodeResult<unknown>;

function refusesSchemaKey({ code, path }: Issue): boolean {
  return code === "unknown_key" && path.length === 1 && path[0] === "$schema";
}

function withoutSchemaKey(root: unknown): unknown {
  const { $schema: _, ...rest } = root as Dictionary;
  return rest;
}

/**
 * Reads a file, and again without its root's `$schema` if that was refused as unknown. Editors use the key to find the
 * file's JSON Schema. It is tried first, since a field, a record or a `rest` may want it.
 */
export function skippingSchemaKey(options: ReadOptions, attempt: DataReader): DecodeResult<unknown> {
  const { onUnknownKey, onRecovered } = options;
  // Held back, or the caller would hear of everything twice.
  const notices: (() => void)[] = [];
  const result = attempt({
    ...options,
    onUnknownKey: onUnknownKey && ((path) => notices.push(() => onUnknownKey(path))),
    onRecovered: onRecovered && ((issue) => notices.push(() => onRecovered(issue))),
  });
  if (result.error?.issues.some(refusesSchemaKey)) return attempt(options, withoutSchemaKey);
  for (const notice of notices) notice();
  return result;
}
