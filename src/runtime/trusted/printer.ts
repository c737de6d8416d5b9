import type { Context } from "../core/context.js";
import type { Dictionary } from "../core/objects.js";
import { shared } from "../core/shared.js";
import type { ShapedCodec } from "../model/shape/shape.js";
import type { convertField, getterFailed, loadProperty } from "./fields.js";
import type { SourceField } from "./source-fields.js";

/** Converts the fields of a source, and makes the result of them. */
export type ObjectConverter = (source: Dictionary, at: Context) => unknown;

/** What generated code is printed from. It calls these functions for all but the usual values, so it has no rules of its own. */
export interface ConverterParts {
  readonly type: ShapedCodec;
  readonly fields: readonly SourceField[];
  /** Whether the class's `validate` and `frozen` apply. */
  readonly validates: boolean;
  readonly loadProperty: typeof loadProperty;
  readonly getterFailed: typeof getterFailed;
  readonly convertField: typeof convertField;
  /** Makes the result from the fields' values, and reports what goes wrong in that. */
  complete(values: unknown[], source: Dictionary, at: Context): unknown;
}

/** What `codegen/` adds to the accelerator for `fromTrusted`. */
export type ConverterPrinter = (parts: ConverterParts) => ObjectConverter;

/** Uses generated code where it is on, and `interpreted` otherwise. */
export function accelerated(parts: ConverterParts, interpreted: ObjectConverter): ObjectConverter {
  let printed: ObjectConverter | undefined;
  return (source, at) => {
    const print = shared.compile && (shared.accelerator as { converter?: ConverterPrinter } | undefined)?.converter;
    try {
      if (print) printed ??= print(parts);
    } catch {
      // The runtime forbids generated code, or the stack is full.
    }
    return ((print && printed) || interpreted)(source, at);
  };
}
