import { callOptions, subjectOf } from "../api/root.js";
import { stringify } from "../api/stringify.js";
import { ownTypeOf, type PropertyOf } from "../api/write.js";
import { EncodeError, misdefined } from "../core/errors.js";
import { type OptionRules, STRINGIFY_RULES, type StringifyOptions } from "../core/options.js";
import { show } from "../core/wording.js";
import { indentation } from "../text/print.js";
import { resolveDeep } from "../types/resolve.js";
import type { WriteArrayOptions, WriteLinesOptions } from "./options.js";

type Items<T> = Iterable<T> | AsyncIterable<T>;

/** Checks a call at once, rather than when its first chunk is read, and gives the writer of one item. */
function itemWriter(
  where: string,
  items: unknown,
  given: StringifyOptions | undefined,
  rules: OptionRules,
): (item: unknown, index: number) => string {
  const options = callOptions(where, given, rules);
  const type = options?.type === undefined ? undefined : resolveDeep(options.type, "the type option");
  if (typeof items !== "object" || !items || !(Symbol.iterator in items || Symbol.asyncIterator in items)) {
    misdefined(where, `expected an iterable of items, got ${show(items)}`);
  }
  return (item, index) => {
    try {
      return stringify(item, options);
    } catch (thrown) {
      if (!(thrown instanceof EncodeError)) throw thrown;
      const codec = type ?? ownTypeOf(item);
      const issues = thrown.issues.map((issue) => ({ ...issue, path: [index, ...issue.path] }));
      throw new EncodeError(issues, `${(codec && subjectOf(codec)) ?? "the item"} at index ${index}`);
    }
  };
}

/**
 * Writes items as JSON Lines, one line a chunk. An item is pulled only when its line is read, and a bad one throws an
 * `EncodeError` that names its index.
 */
export function writeLines<T>(
  items: Items<T>,
  options?: WriteLinesOptions<PropertyOf<T>>,
): AsyncIterableIterator<string> {
  const { indent: _, ...rules } = STRINGIFY_RULES;
  const write = itemWriter("writeLines", items, options, rules);
  return (async function* () {
    let index = 0;
    for await (const item of items) yield `${write(item, index++)}\n`;
  })();
}

/**
 * Writes items as one JSON array, in chunks that join to the text that `stringify` gives. An item is pulled only when
 * its chunk is read, and a bad one throws an `EncodeError` that names its index.
 */
export function writeArray<T>(
  items: Items<T>,
  options?: WriteArrayOptions<PropertyOf<T>>,
): AsyncIterableIterator<string> {
  const write = itemWriter("writeArray", items, options, STRINGIFY_RULES);
  const unit = indentation(options?.indent);
  const margin = unit && "\n";
  return (async function* () {
    let index = 0;
    for await (const item of items) {
      const text = margin + write(item, index);
      yield (index++ ? "," : "[") + (unit ? text.replaceAll("\n", margin + unit) : text);
    }
    yield index ? `${margin}]` : "[]";
  })();
}
