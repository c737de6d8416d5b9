import { BOOLEAN, type Codec } from "../core/type.js";

/** Coerces a word or a digit to a boolean, for lenient mode. */
export function coerceBoolean(wire: unknown): boolean | undefined {
  const word = typeof wire === "string" || typeof wire === "number" ? `${wire}` : "";
  if (/^(true|yes|on|1)$/i.test(word)) return true;
  return /^(false|no|off|0)$/i.test(word) ? false : undefined;
}

export const booleanType: Codec<boolean> = {
  kind: "boolean",
  forms: BOOLEAN,
  read: (wire, at) => (typeof wire === "boolean" ? wire : at.loosely(coerceBoolean(wire), "boolean", wire)),
  write: (value, at) => (typeof value === "boolean" ? value : at.wrongType("boolean", value)),
};
