import { BOOLEAN, NULL, NUMBER, STRING } from "../../runtime/core/type.js";
import { isBlob } from "../../runtime/types/file.js";
import { isUnsafe } from "../../runtime/types/numbers/digits.js";
import { type FormPlace, placeOfItem } from "./place.js";

const formsAt = ({ scalars }: FormPlace): number => scalars.reduce((all, codec) => all | codec.forms, 0);

/** A parser that copies a nameless upload into a `FormData` gets it named by that, and keeps the browser's media type. */
function isNameless({ name, type }: File): boolean {
  return name === "" || (type === "application/octet-stream" && (name === "blob" || name === "undefined"));
}

/** Whether a value is what a file input sends when no file was chosen: a file with no name or content, or `""`. */
export function isNoFile(place: FormPlace, value: unknown): boolean {
  if (value !== "") return isBlob(value) && !value.size && isNameless(value as File);
  const { scalars } = place.scalars.length ? place : placeOfItem(place, 0);
  return scalars.length > 0 && scalars.every(({ kind }) => kind === "file");
}

/** Whether the only single values that a place takes are booleans, as for `Boolean` and `t.literal(true)`. */
export function isCheckbox(place: FormPlace): boolean {
  return (formsAt(place) & ~NULL) === BOOLEAN;
}

/**
 * The number or boolean that some text plainly is, where no type here takes text. Lenient mode would read it too, but a
 * union can tell which member fits exactly only from values of the right kind.
 */
export function retyped(place: FormPlace, text: string): unknown {
  const forms = formsAt(place);
  if (forms & STRING) return text;
  if (forms & BOOLEAN && (text === "true" || text === "false")) return text === "true";
  const number = Number(text);
  if (!(forms & NUMBER) || `${number}` !== text || !Number.isFinite(number)) return text;
  // The other numeric types need the digits of a large number.
  return isUnsafe(number) && place.scalars.some(({ kind }) => kind !== "number") ? text : number;
}
