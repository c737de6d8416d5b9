import { type Context, NOT_VALID } from "../../core/context.js";
import { throwDefinitionError } from "../../core/errors.js";
import { escapeControls } from "../../core/messages.js";
import { type Codec, FAIL, type Fail } from "../../core/type.js";
import type { Shape } from "../shape/shape.js";
import { fieldsIn, wirePath } from "./paths.js";

/** One problem that a `validate` hook reports. */
export interface ValidationProblem {
  /** What is wrong, for whoever supplied the data. */
  message: string;
  /** The name of the invalid property, or the property names and indices that lead to it. */
  path?: string | readonly (string | number)[] | undefined;
  /** The issue's `rule`, such as `"passwordsMatch"`, for translations. The default is `"custom"`. */
  rule?: string | undefined;
  /** The issue's `params`: the values that a translated message needs. */
  params?: Readonly<Record<string, unknown>> | undefined;
}

/**
 * Runs a `validate` hook, if there is one, and returns the value if it is valid. `owner` is the value's shape or type,
 * and is used to convert a reported path to wire keys. Without it, the path keeps its property names.
 */
export function runValidate<T>(
  value: T,
  hook: ((value: any) => unknown) | undefined,
  where: string,
  at: Context,
  owner?: Shape | Codec,
): T | Fail {
  if (!hook || value === FAIL || value === null || value === undefined) return value;
  const returned = at.call("validate", hook, value);
  if (returned === true) return value;
  if (returned === FAIL) return FAIL;
  // A promise is truthy, so an async hook would accept every value.
  if ((returned as Promise<unknown>)?.then) throwDefinitionError(where, "validate must not be async");
  const problems = returned === false || typeof returned === "string" ? { message: returned || "" } : returned;
  let result: T | Fail = value;
  // A hook may accept the value by returning it. Do not mistake the value's own `message` property for a problem.
  for (const problem of problems === value ? [] : ([problems].flat() as ValidationProblem[])) {
    if (typeof problem?.message !== "string") continue;
    const isError = problem instanceof Error;
    // The `path` of an Error means something else, such as a file path.
    const steps = isError ? [] : [problem.path ?? []].flat();
    const path = owner ? wirePath(steps, (owner as Shape).fields ?? fieldsIn(owner as Codec)) : steps;
    const message = escapeControls(problem.message) || NOT_VALID;
    result = at.file(
      "custom",
      message,
      isError
        ? { cause: problem }
        : { hint: returned ? "" : "validate rejected it", rule: problem.rule, params: problem.params },
      ...path,
    );
  }
  return result;
}
