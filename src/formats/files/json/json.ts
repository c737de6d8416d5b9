import { type DecodeResult, tryFromJSON, walkInput } from "../../../runtime/api/read.js";
import { stringify } from "../../../runtime/api/stringify.js";
import type { Issue } from "../../../runtime/core/errors.js";
import type { ReadOptions } from "../../../runtime/core/options.js";
import type { TypeLike } from "../../../runtime/core/type.js";
import { ONE_DOCUMENT } from "../../../runtime/json/diagnose.js";
import { textOf } from "../../../runtime/json/document.js";
import { resolve } from "../../../runtime/types/resolve.js";
import { syntaxIssueIn } from "../../stream/tokenizer.js";
import type { Format } from "../format.js";
import { skippingSchemaKey } from "../schema-key.js";
import { withoutComments } from "./comments.js";

/** As `tryFromJSON`, for the text of a file, which may have a `$schema` key. */
export function readJson(type: TypeLike, text: string | Uint8Array, options: ReadOptions): DecodeResult<unknown> {
  return skippingSchemaKey(options, (given, adjust) =>
    adjust
      ? walkInput(text, given, true, undefined, (root, at) => resolve(type).read(adjust(root), at), resolve(type))
      : tryFromJSON(type, text, given),
  );
}

/** The text of a file, with its comments and trailing commas blanked out. */
export function uncommented(bytes: Uint8Array, options: ReadOptions): DecodeResult<string> {
  return walkInput(bytes, options, false, undefined, () => withoutComments(textOf(bytes, options) ?? ""));
}

/** Whether a syntax issue disappears once comments and trailing commas are removed. */
function isFixedByJsonc({ line, column }: Issue, bytes: Uint8Array, options: ReadOptions): boolean {
  const { value: text } = uncommented(bytes, options);
  const remaining = text === undefined ? { line, column } : syntaxIssueIn(text, ONE_DOCUMENT, 1);
  return remaining?.line !== line || remaining?.column !== column;
}

export const plainJson: Format = {
  async read(type, bytes, options) {
    const result = readJson(type, bytes, options);
    const issue = result.error?.issues[0];
    if (issue?.code === "syntax" && isFixedByJsonc(issue, bytes, options)) {
      issue.hint = 'pass { format: "jsonc" } to allow comments and trailing commas';
    }
    return result;
  },
  write: async (value, options) => `${stringify(value, options)}\n`,
};

export const jsonWithComments: Format = {
  async read(type, bytes, options) {
    const text = uncommented(bytes, options);
    return text.ok ? readJson(type, text.value, options) : text;
  },
  write: plainJson.write,
};
