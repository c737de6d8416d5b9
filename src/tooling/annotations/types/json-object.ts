import { unlessRefused } from "../build-error.js";
import { alternativesOf, type Described, type ObjectType, type Property, unnamed } from "./described.js";

/** Whether a type allows only `undefined`, or no value at all. JSON has neither, so its key must be missing. */
export function isAbsent(type: Described): boolean {
  const isUndefined = (member: Described): boolean => unnamed(member).kind === "undefined" && !unnamed(member).loss;
  if (type.kind !== "union" && type.kind !== "named") return isUndefined(type);
  return unlessRefused(() => alternativesOf(type).every(isUndefined)) ?? false;
}

/** Whether a property says that its key is not there, as `key?: never` does. A required `never` is impossible instead. */
function forbidsKey({ type, optional }: Property): boolean {
  return unlessRefused(() => isAbsent(type()) && (optional || alternativesOf(type()).length > 0)) ?? false;
}

/** The keys that an object type has in JSON. */
export interface JsonKeys {
  readonly properties: readonly Property[];
  /** The type of all other keys, if it allows any. */
  readonly rest: Described | undefined;
  /** Whether the type has no members. TypeScript allows any value but `null` and `undefined` for such a type. */
  readonly isEmpty: boolean;
}

/** Both the build step and `generate` take an object's keys from here. */
export function jsonKeysOf({ properties, rest, isPart }: ObjectType): JsonKeys {
  const others = rest && !isAbsent(rest) ? rest : undefined;
  return {
    // With other keys allowed, leaving such a property out would allow its key too.
    properties: others ? properties : properties.filter((property) => !forbidsKey(property)),
    rest: others,
    isEmpty: !properties.length && !rest && !isPart,
  };
}
