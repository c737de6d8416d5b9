import { callOptions } from "../../runtime/api/root.js";
import { type Issue, type Path, throwDefinitionError } from "../../runtime/core/errors.js";
import { READ_RULES } from "../../runtime/core/options.js";
import { shared } from "../../runtime/core/shared.js";
import type { Infer, TypeLike } from "../../runtime/core/type.js";
import { resolveDeep } from "../../runtime/types/resolve.js";
import { ArraySplitter } from "./array-splitter.js";
import type { ReadArrayOptions } from "./options.js";
import { RecordIterator } from "./record-iterator.js";
import { openSource, type StreamInput } from "./source.js";

function checkedRoute(at: unknown): Path {
  const isStep = (step: unknown): boolean => typeof step === "string" || (Number.isInteger(step) && Number(step) >= 0);
  if (Array.isArray(at) && at.every(isStep)) return [...at];
  return throwDefinitionError(
    "readArray",
    'the at option must be an array of keys and indices, such as ["data", "items"]',
  );
}

/**
 * Reads one large JSON array one validated item at a time, in constant memory. The array is the whole document, or is
 * at the path in the `at` option.
 *
 * An invalid item throws a `DecodeError` with its index, unless you pass `onError`. A syntax error anywhere in the
 * document always throws. Leaving the loop early cancels the source.
 */
export function readArray<const S extends TypeLike>(
  type: S,
  source: StreamInput,
  options?: ReadArrayOptions,
): AsyncIterableIterator<Infer<S>> {
  const rules = { ...READ_RULES, onError: "function", at: "any" };
  const { at = [], onError, onUnknownKey, onRecovered, ...rest } = callOptions("readArray", options, rules) ?? {};
  const route = checkedRoute(at);
  const codec = resolveDeep(type, "the type to read");
  const fromRoot = (path: Path): Path => [...route, items.current?.index ?? 0, ...path];
  const located = (issue: Issue): Issue => ({ ...issue, path: fromRoot(issue.path), line: items.current?.line ?? 1 });
  const items: RecordIterator<Infer<S>> = new RecordIterator(openSource("readArray", source), {
    type,
    codec,
    options: {
      ...rest,
      onUnknownKey: onUnknownKey && ((path) => onUnknownKey(fromRoot(path))),
      onRecovered: onRecovered && ((issue) => onRecovered(located(issue))),
    },
    onError,
    splitter: new ArraySplitter(route, rest.maxLength ?? shared.maxLength, rest.maxDepth ?? shared.maxDepth),
    describePosition: ({ index }) => `at index ${index}`,
    relocate: (issues) => ({ issues: issues.map(located) }),
  });
  return items;
}
