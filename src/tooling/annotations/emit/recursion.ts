import { type Described, innerTypes, type Named } from "../types/described.js";

/** Whether an alias leads back to itself, with no interface on the way to end the expansion. */
function holds(type: Described, wanted: Named, seen: Set<Described>): boolean {
  if (type === wanted) return true;
  if (seen.has(type)) return false;
  seen.add(type);
  if (type.kind !== "named") return innerTypes(type).some((part) => holds(part, wanted, seen));
  return type.target().kind !== "object" && holds(type.target(), wanted, seen);
}

const answers = new WeakMap<Named, boolean>();

/** Whether a named type is printed once, as a constant, rather than wherever it is used. */
export function needsConstant(type: Named): boolean {
  if (!answers.has(type)) answers.set(type, type.target().kind === "object" || holds(type.target(), type, new Set()));
  return answers.get(type) as boolean;
}
