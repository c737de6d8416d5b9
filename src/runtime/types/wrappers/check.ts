import { type Context, NOT_VALID } from "../../core/context.js";
import { throwDefinitionError } from "../../core/errors.js";
import { reasonOf } from "../../core/messages.js";
import { builtInTag } from "../../core/objects.js";
import { optionProblem } from "../../core/options.js";
import { type Codec, FAIL, type Infer, type Type, type TypeLike } from "../../core/type.js";
import { resolver } from "../resolve.js";
import { constrain } from "./refine.js";

/** How the issue of a failed `t.check` is reported. */
export interface CheckOptions {
  /** The issue's `rule`, for translations and for a field's `message` option. The default is `"check"`. */
  rule?: string | undefined;
  /** The issue's message, such as `"must be a MongoDB id"`. The default is `"is not valid"`. */
  message?: string | undefined;
}

/** A schema of zod, valibot, ArkType or any other library that implements Standard Schema. */
export interface StandardValidator {
  /** What makes it a Standard Schema. */
  readonly "~standard": { readonly validate: (value: unknown) => unknown };
}

type Test<T> = ((value: T) => unknown) | StandardValidator;

const NOT_ASYNC = "the test of t.check must not be async; run an asynchronous check after reading";

function rulesOf(
  test: Test<unknown>,
  { rule = "check", message = NOT_VALID }: CheckOptions,
): (value: unknown, at: Context) => void {
  // An ArkType schema is a function too.
  const schema = (test as Partial<StandardValidator> | undefined)?.["~standard"];
  const run = schema ? (value: unknown) => schema.validate(value) : (test as (value: unknown) => unknown);
  return (value, at) => {
    if (value === undefined) return;
    const result = at.call("the test of t.check", run, value) as Partial<Promise<unknown>> & { issues?: unknown[] };
    if (typeof result?.then === "function") {
      // The DefinitionError says what is wrong, so the promise must not end the process as well.
      result.then(undefined, () => {});
      throwDefinitionError("t.check", NOT_ASYNC);
    }
    if ((result as unknown) === FAIL || (schema ? !result.issues : result)) return;
    // A schema's message may quote the value, so it goes only in the hint.
    at.badValue(value, message, !!schema && !at.secret && reasonOf(result.issues?.[0], value), rule);
  };
}

/**
 * A value of `type` that must also pass your own test, both when it is read and when it is written: `t.check(String,
 * isMongoId)`. The test is a predicate, which gets only the value, or a synchronous Standard Schema such as `z.ipv4()`.
 * It never changes the value.
 */
export function check<const Inner extends TypeLike>(
  type: Inner,
  test: Test<Exclude<Infer<Inner>, undefined>>,
  options: CheckOptions = {},
): Type<Infer<Inner>> {
  const inner = resolver(type);
  const isTest = typeof test === "function" || typeof test?.["~standard"]?.validate === "function";
  const base: Codec = {
    kind: "check",
    forms: 0,
    parts: [type],
    problem: isTest
      ? builtInTag(test) === "AsyncFunction"
        ? NOT_ASYNC
        : optionProblem(options, { rule: "string", message: "string" })
      : "t.check expects a predicate or a Standard Schema, as in t.check(String, isMongoId)",
    read: (wire, at) => inner().read(wire, at),
    write: (value, at) => inner().write(value, at),
  };
  return base.problem ? base : constrain(base, rulesOf(test as Test<unknown>, options));
}
