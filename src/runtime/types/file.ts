import { joinWithOr } from "../core/messages.js";
import { builtInTag } from "../core/objects.js";
import { optionProblem } from "../core/options.js";
import type { Codec, Type } from "../core/type.js";

/** Validation rules for an uploaded file. */
export interface FileOptions {
  /** The maximum size of the file, in bytes. */
  maxSize?: number | undefined;
  /**
   * The allowed media types, such as `"application/pdf"` or `"image/*"`. This checks the type that the sender declared,
   * not the file's content.
   */
  types?: readonly string[] | undefined;
}

/** The instance type of a global class, or `Otherwise` if the project's `lib` setting does not declare it. */
type Global<Name extends string, Otherwise> =
  typeof globalThis extends Record<Name, { prototype: infer Instance }> ? Instance : Otherwise;

type AnyBlob = Global<"Blob", { readonly size: number; readonly type: string }>;

/** Whether a value is a `File` or a `Blob`, of any realm. */
export function isBlob(value: unknown): value is Blob {
  return /^(File|Blob)$/.test(builtInTag(value));
}

function hasType(blob: Blob, wanted: string): boolean {
  const type = blob.type.replace(/\s*;.*/, "");
  const pattern = wanted.toLowerCase();
  return pattern.endsWith("/*") ? type.startsWith(pattern.slice(0, -1)) : type === pattern;
}

function typesProblem({ types }: FileOptions): string | undefined {
  const isLegal = !types || (types.length && types.every((type) => /^[\w.+-]+\/([\w.+-]+|\*)$/.test(type)));
  return isLegal ? undefined : 'types must be a list of media types, such as ["application/pdf", "image/*"]';
}

/**
 * A file uploaded in a form. It cannot be written as JSON, so give its field `exclude: "output"`. Use `t.file<Blob>()`
 * to type it as a `Blob`.
 */
export function file<T extends AnyBlob = Global<"File", AnyBlob>>(
  options: FileOptions = {},
): Type<[T][T extends unknown ? 0 : never]> {
  const problem = optionProblem(options, { maxSize: "count", types: "string[]" }) ?? typesProblem(options);
  const { maxSize = Infinity, types }: FileOptions = problem ? {} : options;
  const codec: Codec = {
    kind: "file",
    forms: 0,
    problem,
    read(wire, at) {
      if (!isBlob(wire)) return at.wrongType("file", wire, 'send files in a form with enctype="multipart/form-data"');
      let result: unknown = wire;
      if (wire.size > maxSize) {
        result = at.file("value", `must be at most ${maxSize} bytes`, { rule: "maxSize", params: { maxSize } });
      }
      if (types && !types.some((type) => hasType(wire, type))) {
        result = at.badValue(wire.type, `must be a file of type ${joinWithOr(types)}`, false, "types", {
          types: [...types],
        });
      }
      return result;
    },
    write: (_value, at) =>
      at.file("type", "cannot be written", {
        hint: 'a file has no JSON form; give its field exclude: "output", and on a client send it in a FormData',
      }),
  };
  return codec;
}
