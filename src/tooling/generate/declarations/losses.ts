import { relative } from "node:path";
import { BuildError, positionOf, type SourcePlace, unlessRefused } from "../../annotations/build-error.js";
import { type Described, type Property, unnamed } from "../../annotations/types/described.js";
import type { Note } from "../module/form.js";
import type { Nearest } from "./reader.js";

/** A file and a line. */
export function whereIs(place: SourcePlace): string {
  return `${relative(".", place.file.path)}:${positionOf(place).line}`;
}

/** Words what the type reader refused. Anything else that was thrown goes on. */
export function lossOf(thrown: unknown, outcome: string): Note {
  if (!(thrown instanceof BuildError) || !thrown.place) throw thrown;
  return { text: `${outcome}: ${thrown.reason}`, where: whereIs(thrown.place) };
}

/** The members of a union, through its aliases. One that cannot be read is given as it is. */
export function alternativesIn(type: Described): Nearest[] {
  const own = unlessRefused(() => unnamed(type)) ?? type;
  return own.kind === "union" ? own.members.flatMap(alternativesIn) : [own];
}

export const mayBeUndefined = (type: Described): boolean =>
  alternativesIn(type).some(({ kind }) => kind === "undefined");

/** Whether no JSON stands for any value of a type, as with a function. */
export const isNoData = (type: Described): boolean => alternativesIn(type).every(({ kind }) => kind === "undefined");

/** Whether a property is a method, a function or under a symbol, and so is in no JSON. */
export function isBehaviour(property: Property): boolean {
  try {
    return isNoData(property.type());
  } catch (thrown) {
    // For a method or a symbol, the reader points at the member itself.
    return thrown instanceof BuildError && thrown.place?.start === property.place.start;
  }
}
