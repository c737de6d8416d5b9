import type { DecodeResult } from "../../runtime/api/read.js";
import type { Issue } from "../../runtime/core/errors.js";
import type { Dictionary } from "../../runtime/core/objects.js";
import type { ReadOptions } from "../../runtime/core/options.js";

/** Reads a file's data. With `adjust`, the parsed root goes through that first. */
type DataReader = (options: ReadOptions, adjust?: (root: unknown) => unknown) => DecodeResult<unknown>;

function rejectsSchemaKey({ code, path }: Issue): boolean {
  return code === "unknown_key" && path.length === 1 && path[0] === "$schema";
}

function withoutSchemaKey(root: unknown): unknown {
  const { $schema: _, ...rest } = root as Dictionary;
  return rest;
}

/**
 * Reads a file. If a `$schema` key at its root is rejected as unknown, reads it again without that key, which editors
 * use to find the file's JSON Schema. The first attempt keeps the key, because a field, a record or `rest` may read it.
 */
export function skippingSchemaKey(options: ReadOptions, attempt: DataReader): DecodeResult<unknown> {
  const { onUnknownKey, onRecovered } = options;
  // Delay the callbacks, or a second attempt would call them twice.
  const notices: (() => void)[] = [];
  const result = attempt({
    ...options,
    onUnknownKey: onUnknownKey && ((path) => notices.push(() => onUnknownKey(path))),
    onRecovered: onRecovered && ((issue) => notices.push(() => onRecovered(issue))),
  });
  if (result.error?.issues.some(rejectsSchemaKey)) return attempt(options, withoutSchemaKey);
  for (const notice of notices) notice();
  return result;
}
