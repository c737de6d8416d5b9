import { Context } from "../../runtime/core/context.js";
import { BOOLEAN, type Codec, FAIL, NULL, STRING } from "../../runtime/core/type.js";
import { isBlob } from "../../runtime/types/file.js";
import { losslessScalar } from "../../runtime/types/scalar-text.js";
import { type Expected, itemOf } from "../text/expected.js";

const formsAt = ({ scalars }: Expected): number => scalars.reduce((all, codec) => all | codec.forms, 0);

/** An upload with no name. Copying one into a `FormData` gives it a default name, but keeps its media type. */
function isNameless({ name, type }: File): boolean {
  return name === "" || (type === "application/octet-stream" && (name === "blob" || name === "undefined"));
}

/** Whether a value is what a file input sends when no file was chosen: a file with no name or content, or `""`. */
export function isNoFile(expected: Expected, value: unknown): boolean {
  if (value !== "") return typeof value === "object" && isBlob(value) && !value.size && isNameless(value as File);
  const { scalars } = expected.scalars.length ? expected : itemOf(expected, 0);
  return scalars.length > 0 && scalars.every(({ kind }) => kind === "file");
}

/** Whether the only scalars that are expected are booleans, as for `Boolean` and `t.literal(true)`. */
export function isCheckbox(expected: Expected): boolean {
  return (formsAt(expected) & ~NULL) === BOOLEAN;
}

/** Whether `false` is a value here, rather than a checkbox that is not checked. A string would read it as "false". */
export function readsFalse({ scalars }: Expected): boolean {
  const lists = ({ kind }: Codec): boolean => kind === "literal" || kind === "enum" || kind === "json";
  const reads = (type: Codec): boolean => type.read(false, new Context({ strict: false })) !== FAIL;
  return scalars.some((type) => type.forms & BOOLEAN || (lists(type) && reads(type)));
}

/** Whether only a record or a Map is expected, whose keys may be numbers. */
export function isOnlyRecord({ scalars, lists, layouts }: Expected): boolean {
  return (
    !scalars.length && !lists.length && layouts.length > 0 && layouts.every(({ plan, slots }) => !plan && !slots.length)
  );
}

/** Whether `""` is a value here, rather than a control that was left empty. */
export function readsBlank({ scalars, isOpen }: Expected): boolean {
  return isOpen || scalars.some((codec) => codec.read("", new Context({ strict: false })) !== FAIL);
}

/**
 * Converts text to a number or a boolean, unless some type here is written as a string. Lenient mode would read the
 * text too, but a union can find the member that fits exactly only if the values have their JSON types.
 */
export function scalarOf(expected: Expected, text: string): unknown {
  const forms = formsAt(expected);
  if (forms & STRING) return text;
  const needsDigits = expected.scalars.some(({ kind }) => kind !== "number");
  return losslessScalar(text, forms, needsDigits);
}

/** Whether no type is expected, so that the walker will not read the value. */
export function isUnread({ scalars, lists, layouts }: Expected): boolean {
  return !scalars.length && !lists.length && !layouts.length;
}
