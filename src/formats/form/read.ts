import { type DecodeResult, orThrow, walkInput } from "../../runtime/api/read.js";
import { callOptions, subjectOf } from "../../runtime/api/root.js";
import { applyMessages, type Context } from "../../runtime/core/context.js";
import type { Issue, Path } from "../../runtime/core/errors.js";
import { builtInTag, type Dictionary } from "../../runtime/core/objects.js";
import { READ_RULES, type ReadOptions } from "../../runtime/core/options.js";
import { shared } from "../../runtime/core/shared.js";
import { type Codec, FAIL, type Infer, type TypeLike } from "../../runtime/core/type.js";
import { resolveDeep } from "../../runtime/types/resolve.js";
import { Misfits } from "./misfits.js";
import { reshape } from "./reshape.js";

/** A query string, with or without its `?`; a `URLSearchParams`; a `FormData`; or the object that one was parsed into. */
export type FormInput = string | object;

/** The values by name, with a repeated name's in an array, as the simplest parsers give them. */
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

/**
 * Runs one read of a form. `valuesOf` gives its values by name, or files an issue. `shown` turns a path of wire keys into
 * the one to report, before the `message` option sees it.
 */
export function walkForm<T>(
  codec: Codec,
  options: ReadOptions,
  valuesOf: (at: Context) => unknown,
  shown: (path: Path) => Path = (path) => path,
): DecodeResult<T> {
  const misfits = new Misfits();
  function reported(found: Issue): Issue {
    const issue = misfits.explained(found);
    issue.path = shown(issue.path);
    return issue;
  }
  const { onRecovered: tell } = options;
  const onRecovered = tell && ((issue: Issue) => tell(applyMessages([reported(issue)], options)[0] as Issue));
  return walkInput<T>(undefined, { ...options, onRecovered }, false, subjectOf(codec), (_, at) => {
    const values = valuesOf(at);
    const value = values === FAIL ? FAIL : codec.read(reshape(codec, values, at, misfits), at);
    at.issues.splice(0, Infinity, ...at.issues.map(reported));
    return value as T;
  });
}

/** The hint for what is passed in place of a form by mistake. Such text would be one unknown key, and leave every default. */
function mistakeIn(input: unknown): string | undefined {
  const text = typeof input === "string" ? input : "";
  if (builtInTag(input) === "Request") return "got a Request; pass await request.formData()";
  if (builtInTag(input) === "URL" || /^(https?:\/\/|\/)[^=&?]*\?/.test(text)) return "got a URL; pass its searchParams";
  return /^\s*(\[\s*)?\{\s*"/.test(text) ? "got JSON; fromJSON reads it" : undefined;
}

function valuesIn(input: unknown, at: Context): unknown {
  const { maxLength = shared.maxLength } = at.options;
  if (typeof input === "string" && input.length > maxLength) {
    return at.file("limit", "is too long", { hint: "maxLength raises the limit", params: { maxLength } });
  }
  const hint = mistakeIn(input);
  return hint ? at.file("syntax", "is not a form or a query", { hint }) : byName(input);
}

/** A call's options, checked. Every value in a form is text, so there is no strict way to read one. */
export function lenientOptions(where: string, given: ReadOptions | undefined): ReadOptions {
  return { ...callOptions(where, given, READ_RULES), strict: false };
}

function read(where: string, type: unknown, input: unknown, given: ReadOptions | undefined): DecodeResult<never> {
  const options = lenientOptions(where, given);
  const codec = resolveDeep(type, "the type to read");
  return walkForm(codec, options, (at) => valuesIn(input, at));
}

/**
 * Reads a checked value from a form or a query string, leniently. The model decides the shape: `tag=a` fills a list, and
 * `owner[login]` or `owner.login` a nested model. Throws one `DecodeError` that lists every problem.
 */
export function fromForm<const S extends TypeLike>(type: S, input: FormInput, options?: ReadOptions): Infer<S> {
  return orThrow(read("fromForm", type, input, options));
}

/** As `fromForm`, but gives `{ ok: true, value }` or `{ ok: false, error }` rather than throwing on bad input. */
export function tryFromForm<const S extends TypeLike>(
  type: S,
  input: FormInput,
  options?: ReadOptions,
): DecodeResult<Infer<S>> {
  return read("tryFromForm", type, input, options);
}

/**
 * For a pipe that is handed every request: a copy of a parsed query, or of one value in it, in the shape that a type
 * reads. What fits no shape is left as it came. Throws a `DecodeError` only for nesting past `maxDepth`.
 */
export function reshapeForm(codec: Codec, parsed: unknown, options: ReadOptions): unknown {
  return orThrow(walkInput(parsed, options, false, undefined, (value, at) => reshape(codec, value, at)));
}
