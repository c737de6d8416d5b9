import { Context } from "../../runtime/core/context.js";
import { isPlain } from "../../runtime/core/objects.js";
import type { CallOptions } from "../../runtime/core/policy.js";
import { type Class, type Codec, FAIL } from "../../runtime/core/type.js";
import { defaultMatcher } from "../../runtime/model/shape/defaults.js";
import type { Field } from "../../runtime/model/shape/field.js";

/** The values inside a collection; `undefined` for anything else. */
function contentsOf(value: unknown): unknown[] | undefined {
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) return [...value];
  return isPlain(value) ? Object.entries(value) : undefined;
}

/** Whether two samples show a constant. Dates and other instances never do: they may match only by timing. */
function isConstant(first: unknown, second: unknown): boolean {
  const [contents, others] = [contentsOf(first), contentsOf(second)];
  if (!contents || !others) return defaultMatcher(() => first)(second);
  return contents.length === others.length && contents.every((item, index) => isConstant(item, others[index]));
}

/** A field's default, if it is the same for every instance of `Class`. */
export function constantDefault(field: Field, Class: Class | undefined): unknown {
  if (!field.isDefault || !Class) return undefined;
  const sample = field.makeDefault ?? (() => field.get(new (Class as new () => object)()));
  const value = sample();
  const isGiven = field.makeDefault && typeof field.options.default !== "function";
  return isGiven || isConstant(value, sample()) ? value : undefined;
}

/** The wire form of a value, or `undefined` if it cannot be written or would be rejected as input. */
export function wireForm(codec: Codec, value: unknown, input: boolean, call: CallOptions = {}): unknown {
  if (value === undefined) return undefined;
  const at = new Context({ groups: call.groups, side: call.side });
  const wire = at.run(() => {
    const written = codec.write(value, at);
    return written !== FAIL && input && codec.read(written, at) === FAIL ? FAIL : written;
  });
  return wire === FAIL ? undefined : wire;
}
