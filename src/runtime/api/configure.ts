import type { Issue } from "../core/errors.js";
import { checkOptions } from "../core/options.js";
import { shared } from "../core/shared.js";

/** Settings for the whole process. One that is left out keeps its value. */
export interface Settings {
  /** `false` turns generated code off. Results are the same either way. */
  compile?: boolean | undefined;
  /** The deepest nesting allowed, in reading and in writing; 512 at first. */
  maxDepth?: number | undefined;
  /** The longest input allowed, in characters or bytes; 256 Mi at first. */
  maxLength?: number | undefined;
  /** Words each issue of a read that no field or call has worded. `message: undefined` takes the function away. */
  message?: ((issue: Issue) => string | undefined) | undefined;
}

/** Changes settings for the whole process. A call's own options win over them. */
export function configure(settings: Settings): void {
  checkOptions("configure", settings, {
    compile: "boolean",
    maxDepth: "count",
    maxLength: "count",
    message: "function",
  });
  shared.compile = settings.compile ?? shared.compile;
  shared.maxDepth = settings.maxDepth ?? shared.maxDepth;
  shared.maxLength = settings.maxLength ?? shared.maxLength;
  if ("message" in settings) shared.message = settings.message;
}
