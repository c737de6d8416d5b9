import { type DecodeResult, orThrow, walkInput } from "../../runtime/api/read.js";
import { callOptions } from "../../runtime/api/root.js";
import { builtInTag, type Dictionary } from "../../runtime/core/objects.js";
import { READ_RULES, type ReadOptions } from "../../runtime/core/options.js";
import { shared } from "../../runtime/core/shared.js";
import type { Codec, Infer, TypeLike } from "../../runtime/core/type.js";
import { resolveDeep } from "../../runtime/types/resolve.js";
import { readConverted } from "../text/read.js";
import { reshape } from "./reshape.js";

/**
 * The input of `fromForm`: a query string (with or without its `?`), a `URLSearchParams`, a `FormData`, or an already
 * parsed query such as `req.query`.
 */
export type FormInput = string | object;

/** The values by name, as the simplest parsers give them: a repeated name has an array of values. */
export function byName(input: unknown): unknown {
  const form = typeof input === "string" ? new URLSearchParams(input) : input;
  if (!/^(URLSearchParams|FormData)$/.test(builtInTag(form))) return form;
  const values: Dictionary = Object.create(null);
  for (const [name, value] of form as Iterable<[string, unknown]>) {
    const earlier = values[name];
    if (Array.isArray(earlier)) earlier.push(value);
    else values[name] = earlier === undefined ? value : [earlier, value];
  }
  return values;
}

/** A hint for input that is not a form. Such text would otherwise be read as one unknown key, without any error. */
function mistakeIn(input: unknown): string | undefined {
  const text = typeof input === "string" ? input : "";
  if (builtInTag(input) === "Request") return "got a Request; pass await request.formData()";
  if (builtInTag(input) === "URL" || /^(https?:\/\/|\/)[^=&?]*\?/.test(text)) return "got a URL; pass its searchParams";
  return /^\s*(\[\s*)?\{\s*"/.test(text) ? "got JSON; read it with fromJSON" : undefined;
}

/** A call's options, checked. Every value in a form is text, so there is no strict way to read one. */
export function lenientOptions(where: string, given: ReadOptions | undefined): ReadOptions {
  return { ...callOptions(where, given, READ_RULES), strict: false };
}

function read(where: string, type: unknown, input: unknown, given: ReadOptions | undefined): DecodeResult<never> {
  const options = lenientOptions(where, given);
  const codec = resolveDeep(type, "the type to read");
  return readConverted(codec, options, (at, causes) => {
    const { maxLength = shared.maxLength } = options;
    if (typeof input === "string" && input.length > maxLength) {
      return at.file("limit", "is too long", { hint: "raise maxLength to allow it", params: { maxLength } });
    }
    const hint = mistakeIn(input);
    return hint ? at.file("syntax", "is not a form or a query", { hint }) : reshape(codec, byName(input), at, causes);
  });
}

/**
 * Reads an HTML form or a query string, and returns a validated value: `fromForm(Search, url.searchParams)`.
 *
 * Text is converted to the type of each field. The model decides the shape: `tag=a` fills a list, and `owner[login]` or
 * `owner.login` fills a nested model. Invalid input throws one `DecodeError` that lists every problem.
 */
export function fromForm<const S extends TypeLike>(type: S, input: FormInput, options?: ReadOptions): Infer<S> {
  return orThrow(read("fromForm", type, input, options));
}

/**
 * Like `fromForm`, but returns `{ ok: true, value }` or `{ ok: false, error }` instead of throwing on invalid input.
 */
export function tryFromForm<const S extends TypeLike>(
  type: S,
  input: FormInput,
  options?: ReadOptions,
): DecodeResult<Infer<S>> {
  return read("tryFromForm", type, input, options);
}

/**
 * For the Nest pipe: copies a parsed query, or one value in it, into the shape that a type reads. A name that fits no
 * shape is left as it is. Throws a `DecodeError` only for nesting past `maxDepth`.
 */
export function reshapeForm(codec: Codec, parsed: unknown, options: ReadOptions): unknown {
  return orThrow(walkInput(parsed, options, false, undefined, (value, at) => reshape(codec, value, at)));
}
