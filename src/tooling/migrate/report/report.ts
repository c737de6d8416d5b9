import type { SourcePlace } from "../../annotations/build-error.js";
import type { Difference } from "./differences.js";

/** One line of the report. */
export type Note = { readonly place: SourcePlace; readonly subject: string; readonly unit?: Unit } & (
  | { readonly kind: "converted" }
  | { readonly kind: "differs"; readonly difference: Difference }
  | { readonly kind: "left"; readonly reason: string; readonly cause?: SourcePlace | undefined }
);

/** What the summary counts. */
export type Unit = "class" | "cast";

export function converted(place: SourcePlace, subject: string, unit?: Unit): Note {
  return { kind: "converted", place, subject, ...(unit && { unit }) };
}

export function differs(place: SourcePlace, subject: string, difference: Difference): Note {
  return { kind: "differs", place, subject, difference };
}

/** `cause` is where the reason can be seen, if that is somewhere else. */
export function left(
  place: SourcePlace,
  subject: string,
  why: { reason: string; place?: SourcePlace | undefined },
  unit?: Unit,
): Note {
  return { kind: "left", place, subject, reason: why.reason, cause: why.place, ...(unit && { unit }) };
}
