/**
 * Generated models, with values for them, for property tests.
 *
 *   fc.assert(fc.property(arbitraryCase(), ({ type, value, expected, readOptions, writeOptions }) => {
 *     const text = stringify(value, writeOptions);
 *     expect(snapshot(fromJSON(type, text, readOptions))).toBe(snapshot(expected));
 *   }), runs(300));
 *
 * - `arbitraryCase(options?)` gives a `Case`. It draws on every type and every class and field option, and declares its
 *   classes with `define`, with standard decorators and with legacy ones. Each case has classes of its own.
 * - `arbitraryDamagedCase(options?)` adds `text`, the valid document, and `damaged`, a list of `{ text, wire }` that
 *   were each changed in a few places. Some of them still fit, above all in lenient mode.
 * - `arbitraryDamage(wire)` damages any JSON data in the same way.
 * - `{ without: ["hooks", "path"] }` leaves features out; see `Feature`. `{ without: BEYOND_JSON_SCHEMA }` leaves out
 *   what a JSON Schema cannot express. `{ with: ["ambiguity"] }` adds what is left out by default; see `Extra`.
 * - `snapshot(value, ordered?)` is the way to compare values, since a property may be called `constructor`.
 * - `runs(count)` gives fast-check its seed and number of runs. PROPERTY_SCALE=100 multiplies the runs, and
 *   PROPERTY_SEED=7 changes the seed. To narrow a failure down, PROPERTY_WITHOUT=hooks,path leaves features out.
 *
 * A failing case prints as the source of its models.
 */
import fc from "fast-check";
import { stringify } from "wireclass";
import { type Damaged, damage } from "./arbitrary-damage.js";
import { arbitraryRolls, Dice } from "./arbitrary-dice.js";
import { type Extra, type Feature, Plan, type Sample, type Spec } from "./arbitrary-plan.js";
import { snapshot } from "./arbitrary-snapshot.js";
import { anySpec, modelSpec } from "./arbitrary-types.js";
import { lookalikes, unionOf } from "./arbitrary-unions.js";

export { arbitraryDamage } from "./arbitrary-damage.js";
export { snapshot };

export interface Case {
  type: any;
  value: any;
  /** What reading the written value gives: `value`, less the fields that do not travel in this call. */
  expected: any;
  /** The options of the call that `expected` holds for. */
  options: { groups?: string[]; omit?: "nulls" | "defaults" };
  /** `groups`, and sometimes `strict`, `unknownKeys` or `nulls`. */
  readOptions: { groups?: string[]; strict?: boolean; unknownKeys?: "reject" | "ignore"; nulls?: "absent" };
  /** `type`, `groups` and `omit`. */
  writeOptions: { type: any; groups?: string[]; omit?: "nulls" | "defaults" };
  /** Set where the value may hold digits that only text carries: `toJSON` may refuse it, and `JSON.parse` changes it. */
  bareDigits: boolean;
  /** The aliases of its fields. */
  aliases: string[];
  /** What was noted while its models were made. */
  plan: Plan;
  /** The members, under `root: "union"`. */
  members: Spec[];
  /** Another value of the type. */
  sample(dice: Dice): Sample;
}

export interface CaseOptions {
  without?: readonly Feature[];
  with?: readonly Extra[];
  /** Makes the type a model class, or a union whose members look alike. */
  root?: "model" | "union";
}

export const BEYOND_JSON_SCHEMA: readonly Feature[] = [
  "hooks",
  "inexpressible",
  "lenient",
  "farDates",
  "datePatterns",
  "typedKeys",
  "embedding",
];

/** The parameters of a seeded property test. */
export function runs(count: number) {
  return { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: count * Number(process.env.PROPERTY_SCALE ?? 1) };
}

const EXTRAS: readonly Extra[] = ["ambiguity", "secrets"];
const NEVER = (process.env.PROPERTY_WITHOUT?.split(",") ?? []) as Feature[];

function buildCase(rolls: number[], { without = [], with: extras = [], root }: CaseOptions): Case {
  const dice = new Dice(rolls);
  const unknownKeys = dice.maybe(8, "ignore" as const, "reject" as const);
  // A call's own unknownKeys option turns keeping off.
  const overridden: Feature[] = unknownKeys ? ["keptKeys"] : [];
  const plan = new Plan(dice, [
    ...without,
    ...NEVER,
    ...overridden,
    ...EXTRAS.filter((extra) => !extras.includes(extra)),
  ]);
  const { groups, omit, aliases } = plan;
  const readOptions = {
    ...(groups && { groups }),
    ...(plan.sometimes("lenient", 6) && { strict: false }),
    ...(unknownKeys && { unknownKeys }),
    ...(plan.sometimes("nulls", 8) && { nulls: "absent" as const }),
  };
  // The value has dice of its own, so that a large model does not use them all up.
  const valueDice = new Dice(rolls.slice().reverse());
  const size = dice.pick([1, 1, 2, 2, 3]);
  const members = root === "union" ? lookalikes(plan, size - 1) : [];
  const anyRoot = () => (!root && dice.oneIn(4) ? anySpec(plan, size) : modelSpec(plan, size - 1 + dice.below(2)));
  const { type, source, sample } = members.length ? unionOf(members) : anyRoot();
  const { value, back } = sample(valueDice, 2);
  const options = { ...(groups && { groups }), ...(omit && { omit }) };
  const describe = () =>
    [
      "",
      ...plan.classes,
      `type: ${source}`,
      `value: ${snapshot(value, true)}`,
      `options: ${snapshot({ ...readOptions, ...options })}`,
    ].join("\n");
  return {
    type,
    value,
    expected: back,
    options,
    readOptions,
    writeOptions: { type, ...options },
    bareDigits: valueDice.bareDigits,
    aliases,
    plan,
    members,
    sample: (other) => sample(other, 2),
    [fc.toStringMethod]: describe,
  };
}

/** A type, a value of it, and the options of a call. */
export function arbitraryCase(options: CaseOptions = {}): fc.Arbitrary<Case> {
  return arbitraryRolls(1500).map((rolls) => buildCase(rolls, options));
}

/** A case, with its valid text and several damaged copies of that. */
export function arbitraryDamagedCase(options?: CaseOptions): fc.Arbitrary<Case & { text: string; damaged: Damaged[] }> {
  return fc.tuple(arbitraryCase(options), arbitraryRolls(200)).map(([valid, rolls]) => {
    const dice = new Dice(rolls);
    const text = stringify(valid.value, valid.writeOptions);
    const damaged = dice.list(1, 6, () => damage(dice, text, valid.aliases));
    const describe = () => [fc.stringify(valid), ...damaged.map((each) => `damaged: ${each.text}`)].join("\n");
    return { ...valid, text, damaged, [fc.toStringMethod]: describe };
  });
}
