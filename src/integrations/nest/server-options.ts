import { throwDefinitionError } from "../../runtime/core/errors.js";
import { checkOptions, type OptionRules } from "../../runtime/core/options.js";

/** Checks the options of the pipe or of `@RespondWith`, which take those of a read or a write except for `side`. */
export function checkServerOptions(where: string, options: object, { side: _side, ...rules }: OptionRules): void {
  if ((options as { side?: unknown } | null)?.side !== undefined) {
    throwDefinitionError(
      where,
      "remove the option side. On another side, a client could set the fields that are excluded from input, or see " +
        "those that are excluded from output. Use groups to open a field on one route",
    );
  }
  checkOptions(where, options, rules);
}
