import { callOptions, subjectOf } from "../../runtime/api/root.js";
import { stringify } from "../../runtime/api/stringify.js";
import { ownTypeOf, type PropertyOf } from "../../runtime/api/write.js";
import { EncodeError, throwDefinitionError } from "../../runtime/core/errors.js";
import { describeValue } from "../../runtime/core/messages.js";
import { type OptionRules, STRINGIFY_RULES, type StringifyOptions } from "../../runtime/core/options.js";
import { indentation } from "../../runtime/json/print.js";
import { resolveDeep } from "../../runtime/types/resolve.js";
import type { WriteArrayOptions, WriteLinesOptions } from "./options.js";
import { canPull, type Pull, pullFrom } from "./pull.js";

type Items<T> = Iterable<T> | AsyncIterable<T>;

/** Checks the arguments now, not when the first chunk is read, and returns the function that writes one item. */
function itemWriter(
  where: string,
  items: unknown,
  given: StringifyOptions | undefined,
  rules: OptionRules,
): (item: unknown, index: number) => string {
  const options = callOptions(where, given, rules);
  const type = options?.type === undefined ? undefined : resolveDeep(options.type, "the type option");
  if (!canPull(items)) throwDefinitionError(where, `expected an iterable of items, got ${describeValue(items)}`);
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

/** The text of each item, and then the `ending`. Leaving at any time, even before the first chunk, closes the items. */
function textChunks(
  items: Items<unknown>,
  chunk: (item: unknown, index: number) => string,
  ending?: (count: number) => string,
): AsyncIterableIterator<string> {
  let source: Pull | undefined;
  let isClosed = false;
  async function close(): Promise<void> {
    if (isClosed) return;
    isClosed = true;
    await (source ?? pullFrom(items)).cancel();
  }
  async function* chunks(): AsyncGenerator<string, undefined> {
    source = pullFrom(items);
    try {
      let index = 0;
      for (let step = await source.next(); !step.done; step = await source.next())
        yield chunk(await step.value, index++);
      // After an early exit, the ending would make truncated text look complete.
      if (ending && !isClosed) yield ending(index);
    } finally {
      await close();
    }
  }
  // A generator runs no clean-up before it starts, and queues `return` behind a `next` that may never resolve.
  const generator = chunks();
  const [leave, fail] = [generator.return.bind(generator), generator.throw.bind(generator)];
  return Object.assign(generator, {
    return: () => close().then(() => leave(undefined)),
    throw: (error: unknown) => close().then(() => fail(error)),
  });
}

/**
 * Writes items as JSON Lines, and yields one line at a time. It takes the next item only when you ask for the next
 * line. An invalid item throws an `EncodeError` with its index.
 */
export function writeLines<T>(
  items: Items<T>,
  options?: WriteLinesOptions<PropertyOf<T>>,
): AsyncIterableIterator<string> {
  const { indent: _, ...rules } = STRINGIFY_RULES;
  const write = itemWriter("writeLines", items, options, rules);
  return textChunks(items, (item, index) => `${write(item, index)}\n`);
}

/**
 * Writes items as one JSON array, and yields the text in chunks. Joined together, they equal the result of `stringify`.
 * It takes the next item only when you ask for the next chunk. An invalid item throws an `EncodeError` with its index.
 */
export function writeArray<T>(
  items: Items<T>,
  options?: WriteArrayOptions<PropertyOf<T>>,
): AsyncIterableIterator<string> {
  const write = itemWriter("writeArray", items, options, STRINGIFY_RULES);
  const unit = indentation(options?.indent);
  const margin = unit && "\n";
  const chunk = (item: unknown, index: number): string => {
    const text = margin + write(item, index);
    return (index ? "," : "[") + (unit ? text.replaceAll("\n", margin + unit) : text);
  };
  return textChunks(items, chunk, (count) => (count ? `${margin}]` : "[]"));
}
