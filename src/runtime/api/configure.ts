import type { Issue } from "../core/errors.js";
import { checkOptions } from "../core/options.js";
import { shared } from "../core/shared.js";

/** Settings for the whole process. A setting that you leave out keeps its current value. */
export interface Settings {
  /** `false` turns off the generated code that speeds up reading and writing. Results are the same either way. */
  compile?: boolean | undefined;
  /** The deepest nesting allowed, in reading and in writing. The default is 512. */
  maxDepth?: number | undefined;
  /** The longest input allowed, in characters or bytes. The default is 2 ** 28 (256 MiB). */
  maxLength?: number | undefined;
  /**
   * Replaces the message of each issue in a read, for example to translate it. A `message` option on the field or the
   * call takes priority. Pass `message: undefined` to remove the function.
   */
  message?: ((issue: Issue) => string | undefined) | undefined;
}

/** Changes settings for the whole process: `configure({ maxDepth: 64 })`. A call's own options override them. */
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
