import { relative } from "node:path";
import { BuildError, positionOf, type SourcePlace, unlessRefused } from "../../annotations/build-error.js";
import { type Described, type Property, typeWhenRead, unnamed } from "../../annotations/types/described.js";
import type { Note } from "../module/form.js";

/** A file and a line. */
export function whereIs(place: SourcePlace): string {
  return `${relative(".", place.file.path)}:${positionOf(place).line}`;
}

/** The warning for an error of the type reader. Any other error is thrown again. */
export function lossOf(thrown: unknown, outcome: string): Note {
  if (!(thrown instanceof BuildError) || !thrown.place) throw thrown;
  return { text: `${outcome}: ${thrown.reason}`, where: whereIs(thrown.place) };
}

/** The members of a union, through its aliases. One that cannot be read is given as it is. */
export function alternativesIn(type: Described): Described[] {
  const own = unlessRefused(() => unnamed(type)) ?? type;
  return own.kind === "union" ? own.members.flatMap(alternativesIn) : [own];
}

export const mayBeUndefined = (type: Described): boolean =>
  alternativesIn(type).some(({ kind }) => kind === "undefined");

/** Whether JSON cannot represent any value of a type, as with a function. */
export const isNoData = (type: Described): boolean => alternativesIn(type).every(({ kind }) => kind === "undefined");

/** The same, but not for `never`, which has no values. */
export const isOnlyNoData = (type: Described): boolean => isNoData(type) && mayBeUndefined(type);

/** Whether a property is a method, a function or under a symbol, and so is in no JSON. */
export function isBehaviour(property: Property): boolean {
  try {
    return isOnlyNoData(typeWhenRead(property));
  } catch (thrown) {
    // For a method or a symbol, the reader points at the member itself.
    return thrown instanceof BuildError && thrown.place?.start === property.place.start;
  }
}
