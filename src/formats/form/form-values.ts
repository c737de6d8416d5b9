import { callOptions, subjectOf } from "../../runtime/api/root.js";
import { walkExact } from "../../runtime/api/stringify.js";
import { Context } from "../../runtime/core/context.js";
import { EncodeError } from "../../runtime/core/errors.js";
import { type OptionRules, SIDE, type WriteOptions } from "../../runtime/core/options.js";
import { type Codec, FAIL } from "../../runtime/core/type.js";
import { Digits, print } from "../../runtime/json/print.js";
import { Causes } from "../text/read.js";
import { checkReadBack, type ReadBackRules, typeOfModels } from "../text/read-back.js";
import { possibleLayouts } from "./candidates.js";
import { displayed } from "./display.js";
import { expectedInForm } from "./keys.js";
import { toWireKeys } from "./properties.js";
import { reshape } from "./reshape.js";
import { toState } from "./state.js";

type MapValues<Key, Value> =
  | [FormValues<Key>, FormValues<Value>][]
  | (Key extends string | number | bigint | Date ? Record<string, FormValues<Value>> : never);

type IsMethod<T> = 0 extends 1 & T ? false : T extends (...args: never[]) => unknown ? true : false;

/**
 * The type of a value in a form. A number may be a string, as a duration is. Every field is optional, because the
 * options may leave it out.
 */
type FormValues<T> = unknown extends T
  ? unknown
  : T extends string | boolean | null | undefined
    ? T
    : T extends number
      ? T | string
      : T extends bigint | Date | Uint8Array | { readonly href: string; readonly searchParams: unknown }
        ? string
        : T extends ReadonlyMap<infer Key, infer Value>
          ? MapValues<Key, Value>
          : T extends ReadonlySet<infer Member>
            ? FormValues<Member>[]
            : T extends readonly unknown[]
              ? { -readonly [Index in keyof T]: FormValues<T[Index]> }
              : { -readonly [Key in keyof T as IsMethod<T[Key]> extends true ? never : Key]?: FormValues<T[Key]> };

/** Options for `toFormValues`. They choose which fields the form has. */
type FormValuesOptions = Pick<WriteOptions, "side" | "groups">;

const RULES: OptionRules = { side: SIDE, groups: "string[]" };
const HINT =
  "it would be read back as a different value; give the members of a union a literal key, or wrap the type in t.json";

const asText = (wire: unknown): string => print(wire, { sortKeys: true }, true);

/** Throws an `EncodeError` if `formSchema` would read `state` as another value than the one whose data is `wire`. */
function checkState(codec: Codec, wire: unknown, state: unknown, options: WriteOptions): void {
  const reading = (): Context => new Context({ ...options, strict: false });
  const root = reading();
  const expected = expectedInForm(codec, root.policy);
  const converting = reading();
  const back = converting.run(() => reshape(codec, toWireKeys(expected, state, converting), converting, new Causes()));
  if (back === FAIL) throw new EncodeError(converting.issues, subjectOf(codec));
  const rules: ReadBackRules = {
    layoutsOf: (trip) => possibleLayouts(trip.expected.layouts, (key) => Object(trip.written)[key]),
    differs(trip, at) {
      const isAsDisplayed =
        !trip.inUnion && trip.expected.scalars.length === 1 && displayed(trip.expected, trip.written) !== trip.written;
      // A masked value may be text where its type expects a number.
      const isSameText = typeof trip.written === "string" && trip.written === `${trip.back}`;
      if (!isAsDisplayed && !isSameText) at.file("value", "cannot be held in a form", { hint: HINT });
    },
  };
  checkReadBack({ written: wire, back, expected, inUnion: false }, rules, root);
  if (!root.issues.length) return;
  // Other data may still give the same value. Finding out runs the model's hooks, so it is done only now.
  const writing = new Context(options, { bare: (digits) => new Digits(digits) });
  const again = writing.run(() => {
    const value = codec.read(back, reading());
    return value === FAIL ? FAIL : codec.write(value, writing);
  });
  if (again === FAIL || asText(again) !== asText(wire)) throw new EncodeError(root.issues, subjectOf(codec));
}

/**
 * Returns the initial values for a form that edits an instance. The result is a plain object with property names as its
 * keys, and with the values that controls display, such as `"2024-06-01"` for a day.
 *
 * It has the same fields that `toJSON` would write with these options. With `side: "both"`, `formSchema` reads it back
 * to an equal instance. Throws an `EncodeError` if the instance is not valid.
 */
export function toFormValues<T extends object>(instance: T, options?: FormValuesOptions): FormValues<T> {
  // A control must display its value even if that is the default, so a class's `omit` does not apply.
  const call = { ...callOptions("toFormValues", options, RULES), keep: true as const };
  const wire = walkExact(instance, call, (data) => data);
  const codec = typeOfModels(instance);
  const state = toState(codec, wire, instance, new Context(call).policy);
  if (call.side === "both") checkState(codec, wire, state, call);
  return state as FormValues<T>;
}
