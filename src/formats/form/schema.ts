import type { Issue } from "../../runtime/core/errors.js";
import type { ReadOptions } from "../../runtime/core/options.js";
import { policyOf } from "../../runtime/core/policy.js";
import type { Infer, TypeLike } from "../../runtime/core/type.js";
import { resolveDeep } from "../../runtime/types/resolve.js";
import { readConverted } from "../text/read.js";
import { expectedInForm } from "./keys.js";
import { toPropertyPath, toWireKeys } from "./properties.js";
import { lenientOptions } from "./read.js";
import { reshape } from "./reshape.js";

/** What `validate` gives: the value that was read, or the issues. */
type Result<T> =
  | { readonly value: T; readonly issues?: undefined }
  | { readonly issues: readonly Pick<Issue, "path" | "code" | "message" | "rule" | "params">[] };

/** A Standard Schema that takes the state of a form, by property names, and gives a `T`. */
export interface FormSchema<T> {
  /** What form libraries look for. */
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "wireclass";
    /** Reads a form's values. It never returns a promise. */
    readonly validate: (value: unknown) => Result<T>;
    /** Carries the types for the compiler. The input is `any`, since TanStack Form wants it to equal the form's own. */
    readonly types?: { readonly input: any; readonly output: T } | undefined;
  };
}

/**
 * A type as a lenient Standard Schema, for react-hook-form and TanStack Form. Its keys, and the paths of its issues,
 * are property names.
 */
export function formSchema<const S extends TypeLike>(type: S, options?: ReadOptions): FormSchema<Infer<S>> {
  const call = lenientOptions("formSchema", options);
  const policy = policyOf(call);
  function validate(state: unknown): Result<Infer<S>> {
    const codec = resolveDeep(type, "formSchema");
    const expected = expectedInForm(codec, policy);
    let wire: unknown;
    const result = readConverted<Infer<S>>(
      codec,
      call,
      (at, causes) => {
        wire = toWireKeys(expected, state, at);
        return reshape(codec, wire, at, causes);
      },
      (issue) => (issue.path = toPropertyPath(expected, wire, issue.path, policy)),
    );
    if (result.ok) return { value: result.value };
    return { issues: result.error.issues.map(({ hint, cause, ...shown }) => shown) };
  }
  return { "~standard": { version: 1, vendor: "wireclass", validate } };
}
