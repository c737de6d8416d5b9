import { fromPlain } from "../../runtime/api/read.js";
import { callOptions } from "../../runtime/api/root.js";
import { DecodeError } from "../../runtime/core/errors.js";
import { checkOptions, READ_RULES, type ReadOptions } from "../../runtime/core/options.js";
import { policyOf } from "../../runtime/core/policy.js";
import type { Infer, TypeLike } from "../../runtime/core/type.js";
import { type ClientIssue, forClient } from "./client-issue.js";
import { portableDocument, TARGET_RULE } from "./document.js";
import type { JSONSchema, SchemaTarget } from "./json-schema.js";

/** The key under which a Standard Schema keeps its type and options, for `wireclass/swagger`. */
export const MADE_FROM: unique symbol = /* @__PURE__ */ Symbol.for("wireclass.madeFrom");

/** The result of `validate`: the deserialized value, or the issues. */
type Result<T> = { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly ClientIssue[] };

/** Makes a JSON Schema in one of the dialects of `SchemaTarget`, and throws for any other. */
type Converter = (options: { readonly target: string }) => JSONSchema;

/** A Standard Schema 1.1 that is also a Standard JSON Schema. It validates parsed JSON, and returns a `T`. */
export interface StandardSchema<T> {
  /** The property through which frameworks use the schema. */
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "wireclass";
    /** Validates and deserializes an already parsed value. It never returns a promise. */
    readonly validate: (value: unknown) => Result<T>;
    /** `input` describes what is read, and `output` how the result is written. */
    readonly jsonSchema: { readonly input: Converter; readonly output: Converter };
    /** Carries the types for the compiler. It has no value at run time. */
    readonly types?: { readonly input: unknown; readonly output: T } | undefined;
  };
}

/**
 * Wraps a model or type as a Standard Schema, to validate input in Hono, tRPC or any other library that accepts one. It
 * deserializes like `fromPlain` with these options, so a string is never parsed as JSON text.
 */
export function standardSchema<const S extends TypeLike>(type: S, options?: ReadOptions): StandardSchema<Infer<S>> {
  const call = callOptions("standardSchema", options, READ_RULES);
  const converter =
    (input: boolean): Converter =>
    (given) => {
      const target = given?.target ?? "draft-2020-12";
      checkOptions("standardSchema", { target }, { target: TARGET_RULE });
      return portableDocument(type, { target: target as SchemaTarget, input, policy: policyOf(call ?? {}) });
    };
  const schema: StandardSchema<Infer<S>> = {
    "~standard": {
      version: 1,
      vendor: "wireclass",
      validate(value) {
        try {
          return { value: fromPlain(type, value, call) };
        } catch (thrown) {
          if (!(thrown instanceof DecodeError)) throw thrown;
          // Frameworks send issues to the client as they are.
          return { issues: thrown.issues.map(forClient) };
        }
      },
      jsonSchema: { input: converter(true), output: converter(false) },
    },
  };
  return Object.defineProperty(schema, MADE_FROM, { value: { type, options: call ?? {} } });
}
