import type { Codec } from "../core/type.js";
import { type NumberCodec, numberType } from "./numbers/number.js";
import { constrain } from "./wrappers/refine.js";

/** Whether a value is the bitwise OR of some of the members. BigInt keeps the bits above the 32nd. */
export function isCombination(members: readonly unknown[], value: unknown): boolean {
  if (!Number.isSafeInteger(value) || !members.every(Number.isSafeInteger)) return false;
  const bits = BigInt(value as number);
  const included = members.map((member) => BigInt(member as number)).filter((member) => !(member & ~bits));
  return included.reduce((all, member) => all | member, BigInt(0)) === bits;
}

/** Any combination of an enum's members, and 0. */
export function flagsOf(flags: readonly unknown[]): Codec<number> {
  const problem = flags.every(Number.isSafeInteger) ? undefined : "flags needs members that are all whole numbers";
  const base: NumberCodec = { ...numberType, kind: "integer", flags: flags as number[], problem };
  return constrain(base, (value, at) => {
    if (isCombination(flags, value)) return;
    at.badValue(value, `must be a combination of the flags ${flags.join(", ")}`, "", "flags", { flags: [...flags] });
  });
}
