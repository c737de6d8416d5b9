import { randomUUID } from "node:crypto";
import type * as Toml from "smol-toml";
import { Context } from "../../../runtime/core/context.js";
import { EncodeError } from "../../../runtime/core/errors.js";
import { type Dictionary, isPlain, setOwn } from "../../../runtime/core/objects.js";
import type { StringifyOptions } from "../../../runtime/core/options.js";
import { Digits } from "../../../runtime/json/print.js";
import { INTEGER } from "../../../runtime/types/numbers/bigint.js";
import { isUnsafe } from "../../../runtime/types/numbers/digits.js";
import { escapeCodePoint, NOT_ASCII } from "../wire.js";

const LONE_SURROGATE = /\p{Cs}/u;

/** Prints checked JSON data as TOML. Throws an `EncodeError` for what the library would drop or change. */
export function printToml(library: typeof Toml, wire: unknown, { sortKeys, ascii }: StringifyOptions): string {
  const at = new Context({});
  // The library cannot print exact digits. They are passed as strings with this prefix, and unquoted afterwards.
  const marker = randomUUID();

  function child(step: string | number, node: unknown): unknown {
    at.path.push(step);
    checkText(`${step}`);
    const prepared = prepare(node);
    at.path.pop();
    return prepared;
  }

  function checkText(text: string): void {
    if (LONE_SURROGATE.test(text)) at.issue("value", "must not have half of a surrogate pair, which TOML cannot hold");
  }

  function prepare(node: unknown): unknown {
    if (node === null)
      return at.file("type", "must not be null, since TOML has no null", {
        hint: 'pass { omit: "nulls" } to leave out an optional field',
      });
    if (node instanceof Digits) {
      const fits = !INTEGER.test(node.text) || BigInt.asIntN(64, BigInt(node.text)) === BigInt(node.text);
      return fits
        ? marker + node.text
        : at.file("value", "must fit in the 64 bits of a TOML integer", {
            hint: "use a type that is written as a string, such as BigInt",
          });
    }
    if (typeof node === "number" && isUnsafe(node)) return marker + node.toExponential();
    if (typeof node === "string") checkText(node);
    if (typeof node !== "object") return node;
    if (Array.isArray(node)) return node.map((item, index) => child(index, item));
    const table: Dictionary = {};
    const keys = Object.keys(node);
    for (const key of sortKeys ? keys.sort() : keys) setOwn(table, key, child(key, (node as Dictionary)[key]));
    return table;
  }

  const table = isPlain(wire)
    ? prepare(wire)
    : at.file("type", "must be an object, since a TOML file holds a table", {
        hint: "wrap the value in a model or a t.object",
        params: { expected: ["object"] },
      });
  if (at.issues.length) throw new EncodeError(at.issues);
  const text = library.stringify(table).replace(new RegExp(`"${marker}([^"]*)"`, "g"), "$1");
  return `${(ascii ? text.replace(NOT_ASCII, escapeCodePoint) : text).trimEnd()}\n`;
}
