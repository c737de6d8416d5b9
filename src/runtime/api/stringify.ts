import { STRINGIFY_RULES, type StringifyOptions, type WriteOptions } from "../core/options.js";
import { FAIL } from "../core/type.js";
import { Digits, print } from "../json/print.js";
import { callOptions } from "./root.js";
import { acceleratedWrite, type PropertyOf, walkOutput } from "./write.js";

/** Runs one write with the walker. A number that would lose digits as a `number` is written as `Digits`. */
export function walkExact<T>(
  value: unknown,
  options: WriteOptions,
  finish: (wire: unknown, hasDigits: boolean) => T,
): T {
  let hasDigits = false;
  const bare = (digits: string): Digits => {
    hasDigits = true;
    return new Digits(digits);
  };
  return walkOutput(value, options, bare, (wire) => finish(wire, hasDigits));
}

/**
 * Serializes a model, or an array of models, to JSON text without losing any digits. For any other value, pass the
 * `type` option. Throws an `EncodeError` if the output could not be deserialized again.
 */
export function stringify<T, Given extends string = never>(
  value: T,
  options?: StringifyOptions<PropertyOf<T, Given>>,
): string {
  const checked: StringifyOptions | undefined = callOptions("stringify", options, STRINGIFY_RULES);
  const fast = acceleratedWrite(value, checked, true);
  if (fast !== FAIL) return fast as string;
  return walkExact(value, checked ?? {}, (wire, hasDigits) => print(wire, checked ?? {}, hasDigits));
}
