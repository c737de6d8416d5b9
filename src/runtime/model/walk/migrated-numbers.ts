import { Abort, type Context, NOT_VALID } from "../../core/context.js";
import { newIssue, type Path } from "../../core/errors.js";
import { isPlain } from "../../core/objects.js";
import type { NumberText } from "../../core/scope.js";
import { needsBigInt } from "../../types/unknown.js";

/** Looks up the source text of the numbers in a migration's input. */
interface Numbers {
  /** The text of a number that the migration did not move. */
  inPlace: NumberText;
  /** The text of a number, found by its value. It is `null` if there are two texts, such as 1.1 and 1.10. */
  byValue(value: unknown): string | undefined | null;
}

function numbersIn(original: object, start: Path, textOf: NumberText | undefined): Numbers {
  let found: Map<unknown, string | undefined | null> | undefined;
  const collect = (node: unknown, path: Path): void => {
    if (typeof node === "number") {
      const digits = textOf?.(path, node);
      // The migration received this number as a bigint, so no `number` in its result comes from it.
      if (digits && needsBigInt(node, digits)) return;
      found?.set(node, found.has(node) && found.get(node) !== digits ? null : digits);
    } else if (isPlain(node) || Array.isArray(node)) {
      for (const [key, item] of Object.entries(node)) {
        path.push(key);
        collect(item, path);
        path.pop();
      }
    }
  };
  return {
    inPlace: (place, value) =>
      place.slice(start.length).reduce((node: any, step) => node?.[step], original) === value
        ? textOf?.(place, value)
        : undefined,
    byValue(value) {
      if (!found) {
        found = new Map();
        collect(original, [...start]);
      }
      return found.get(value);
    },
  };
}

/** For each function that `numberTextAfter` has made, the numbers of the outermost migration around it. */
const outermost = /* @__PURE__ */ new WeakMap<object, Numbers>();

/** Whether the current data is part of a migration's result. The text inside a `t.json` is a separate document. */
export function isMigrated({ spelling }: Context): boolean {
  return outermost.has(spelling as object);
}

/** Text this short loses no digits in parsing, so it cannot be a different number with the same parsed value. */
const isShort = (digits: string | undefined): boolean => !!digits && digits.length < 16;

/** Finds the source text of numbers in migrated data. A migration may move a number, so it also searches by value. */
export function numberTextAfter(original: object, at: Context): NumberText {
  const depth = at.path.length;
  const own = numbersIn(original, [...at.path], at.spelling);
  const all = outermost.get(at.spelling as object) ?? own;
  const textOf: NumberText = (path, value) => {
    // Check the outermost migration first, which avoids a search at every level of a recursive model.
    const unmoved = all.inPlace(path, value);
    if (isShort(unmoved) || all.byValue(value) === unmoved) return unmoved;
    const digits = own.byValue(value);
    if (digits !== null) return digits;
    const here = own.inPlace(path, value);
    if (isShort(here)) return here;
    const hint = "migrate may have moved it, and another number differs from it only in digits that a number drops";
    throw new Abort(newIssue(path.slice(0, at.secret ? depth : undefined), "value", NOT_VALID, { hint }));
  };
  outermost.set(textOf, all);
  return textOf;
}
