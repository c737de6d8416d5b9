import { callOptions } from "../../runtime/api/root.js";
import type { PropertyOf } from "../../runtime/api/write.js";
import { EncodeError } from "../../runtime/core/errors.js";
import { XML_WRITE_RULES } from "../xml/options.js";
import { FORMAT_RULE, identify } from "./extensions.js";
import type { WriteFileOptions } from "./options.js";
import { replaceFile } from "./replace-file.js";
import { systemError } from "./system-error.js";

/**
 * Writes a value to a file as UTF-8: `await writeFile("app.yaml", config)`. The extension decides the format, as in
 * `readFile`. Throws an `EncodeError` if the format cannot hold a value.
 *
 * The write is atomic, so a failure leaves the old file intact. It replaces the file, even a read-only one. The mode of
 * the file is kept, but its ACL and hard links are not.
 */
export async function writeFile<T>(
  path: string | URL,
  value: T,
  options?: WriteFileOptions<PropertyOf<T>>,
): Promise<void> {
  const { format, root, namespace, ...checked }: WriteFileOptions =
    callOptions("writeFile", options, { ...XML_WRITE_RULES, format: FORMAT_RULE }) ?? {};
  const file = identify("writeFile", path, format);
  const text = await file.format.write(value, checked, { root, namespace }).catch((thrown) => {
    throw thrown instanceof EncodeError ? new EncodeError(thrown.issues, `the value for ${file.label}`) : thrown;
  });
  await replaceFile(file.path, text).catch(systemError("write", file.path, file.label));
}
