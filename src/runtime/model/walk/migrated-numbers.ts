import { Abort, type Context, NOT_VALID } from "../../core/context.js";
import { newIssue, type Path } from "../../core/errors.js";
import { isPlain } from "../../core/objects.js";
import type { NumberText } from "../../core/scope.js";
import { needsBigInt } from "../../types/unknown.js";

/** The numbers in the data that a migration was given. */
interface Numbers {
  /** The text of a number that is still where it was. */
  inPlace: NumberText;
  /** The text of a number, wherever it was; `null` if it was written in two ways, such as 1.1 and 1.10. */
  byValue(value: unknown): string | undefined | null;
}

function numbersIn(original: object, start: Path, textOf: NumberText | undefined): Numbers {
  let found: Map<unknown, string | undefined | null> | undefined;
  const collect = (node: unknown, path: Path): void => {
    if (typeof node === "number") {
      const digits = textOf?.(path, node);
      // The migration got this one as a bigint, so no number in its result can be it.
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

/** Whether the data here is part of what a migration returned. The text inside a `t.json` is a document of its own. */
export function isMigrated({ spelling }: Context): boolean {
  return outermost.has(spelling as object);
}

/** Text this short has no digit that a number drops, so it cannot be another number with the same value. */
const isShort = (digits: string | undefined): boolean => !!digits && digits.length < 16;

/** Finds the text of the numbers in migrated data. A migration may move a number, so it is also looked for by value. */
export function numberTextAfter(original: object, at: Context): NumberText {
  const depth = at.path.length;
  const own = numbersIn(original, [...at.path], at.spelling);
  const all = outermost.get(at.spelling as object) ?? own;
  const textOf: NumberText = (path, value) => {
    // Asking the outermost migration first spares a search at every level of a recursive model.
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
