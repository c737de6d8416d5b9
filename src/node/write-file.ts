import { callOptions } from "../api/root.js";
import type { PropertyOf } from "../api/write.js";
import { EncodeError } from "../core/errors.js";
import { STRINGIFY_RULES, type StringifyOptions } from "../core/options.js";
import { identify } from "./extensions.js";
import { replaceFile } from "./replace-file.js";
import { systemError } from "./system-error.js";

/**
 * Writes a value to a file as UTF-8, in the format of its extension, as `readFile` reads it. The write is atomic and
 * keeps the file's mode: a failure leaves the old file whole. What the format cannot hold is an `EncodeError`.
 */
export async function writeFile<T>(
  path: string | URL,
  value: T,
  options?: StringifyOptions<PropertyOf<T>>,
): Promise<void> {
  const checked: StringifyOptions = callOptions("writeFile", options, STRINGIFY_RULES) ?? {};
  const file = identify("writeFile", path);
  const text = await file.format.write(value, checked).catch((thrown) => {
    throw thrown instanceof EncodeError ? new EncodeError(thrown.issues, `the value for ${file.label}`) : thrown;
  });
  await replaceFile(file.path, text).catch(systemError("write", file.path, file.label));
}
