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

/** The result of `validate`: the deserialized value, or the issues. */
type Result<T> =
  | { readonly value: T; readonly issues?: undefined }
  | { readonly issues: readonly Pick<Issue, "path" | "code" | "message" | "rule" | "params">[] };

/**
 * The result of `formSchema`: a Standard Schema that validates a form's values, by property name, and returns a `T`.
 */
export interface FormSchema<T> {
  /** The property through which form libraries use the schema. */
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "wireclass";
    /** Validates and converts a form's values. It never returns a promise. */
    readonly validate: (value: unknown) => Result<T>;
    /**
     * Carries the types for the compiler. The input is `any`, because TanStack Form requires it to equal the form's own
     * type.
     */
    readonly types?: { readonly input: any; readonly output: T } | undefined;
  };
}

/**
 * Wraps a model as a Standard Schema, to validate a form in react-hook-form or TanStack Form. It converts the values of
 * controls to the types of the fields. Its keys, and the paths of its issues, are property names, not JSON keys.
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
