import type * as Yaml from "yaml";
import type { StringifyOptions } from "../../../runtime/core/options.js";
import { Digits, indentation } from "../../../runtime/json/print.js";
import { escapeCodePoint, NOT_ASCII } from "../wire.js";

/** Characters that YAML does not allow unescaped, or that some readers treat as a line end. */
const NEEDS_ESCAPE = /(?![\n\t])[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/gu;
/**
 * Strings that need quotes although the library would not add them: YAML 1.1's merge and value keys, unusual timestamps
 * that PyYAML accepts, tabs, which PyYAML rejects, and white space that a block scalar would lose.
 */
const NEEDS_QUOTES = /^(?:<<|=)$|^\d{4}-\d\d?-\d\d?[Tt ]+\d\d?:|\t|^\s| $| \n/;

/**
 * A key that prints longer than 1,024 characters needs YAML's `? key` form, whose value the library indents wrongly
 * unless a level is two spaces. An escape prints a character as up to six.
 */
const LONGEST_SAFE_KEY = 170;

/** A scalar whose text is already formatted. */
class Verbatim {
  constructor(readonly text: string) {}
}

const verbatim: Yaml.ScalarTag = {
  tag: "!verbatim",
  // A default tag is not written.
  default: true,
  identify: (value) => value instanceof Verbatim,
  resolve: (text) => text,
  stringify: ({ value }) => (value as Verbatim).text,
};

/** Prints checked JSON data as YAML that means the same to readers of YAML 1.1 and 1.2. */
export function printYaml(library: typeof Yaml, wire: unknown, { indent, sortKeys, ascii }: StringifyOptions): string {
  let hasLongKey = false;

  function string(text: string): unknown {
    // At the root, the library leaves the lines of a block unindented, which only YAML 1.2 allows.
    const isRootBlock = text === wire && text.includes("\n");
    const isUsual =
      !isRootBlock &&
      text.search(NEEDS_ESCAPE) < 0 &&
      !NEEDS_QUOTES.test(text) &&
      !(ascii && text.search(NOT_ASCII) >= 0);
    if (isUsual) return text;
    const quoted = JSON.stringify(text).replace(NEEDS_ESCAPE, escapeCodePoint);
    return new Verbatim(ascii ? quoted.replace(NOT_ASCII, escapeCodePoint) : quoted);
  }

  function prepare(node: unknown): unknown {
    if (node instanceof Digits) return new Verbatim(node.text);
    if (typeof node === "string") return string(node);
    // YAML 1.1 takes 1e-7 for a string.
    if (typeof node === "number") return new Verbatim(`${node}`.replace(/^(-?\d)e/, "$1.0e"));
    if (typeof node !== "object" || node === null) return node;
    if (Array.isArray(node)) return node.map(prepare);
    const entries = Object.entries(node);
    hasLongKey ||= entries.some(([key]) => key.length > LONGEST_SAFE_KEY);
    if (sortKeys) entries.sort(([a], [b]) => (a < b ? -1 : 1));
    return new Map(entries.map(([key, value]) => [string(key), prepare(value)]));
  }

  const prepared = prepare(wire);
  return library.stringify(prepared, {
    aliasDuplicateObjects: false,
    compat: "yaml-1.1",
    customTags: [verbatim],
    indent: hasLongKey ? 2 : Math.max(indentation(indent).length, 2),
    lineWidth: 0,
  });
}
