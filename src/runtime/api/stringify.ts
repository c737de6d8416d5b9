import { STRINGIFY_RULES, type StringifyOptions, type WriteOptions } from "../core/options.js";
import { FAIL } from "../core/type.js";
import { Digits, print } from "../json/print.js";
import { callOptions } from "./root.js";
import { acceleratedWrite, type PropertyOf, walkOutput } from "./write.js";

/** Runs one write by the walker, with `Digits` for each number that a `number` would change. */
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

/** Writes a model, an array of models, or any value with the `type` option, as JSON text. No digit is lost. */
export function stringify<T, Given extends string = never>(
  value: T,
  options?: StringifyOptions<PropertyOf<T, Given>>,
): string {
  const checked: StringifyOptions | undefined = callOptions("stringify", options, STRINGIFY_RULES);
  const fast = acceleratedWrite(value, checked, true);
  if (fast !== FAIL) return fast as string;
  return walkExact(value, checked ?? {}, (wire, hasDigits) => print(wire, checked ?? {}, hasDigits));
}
