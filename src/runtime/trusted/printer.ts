import type { Context } from "../core/context.js";
import type { Dictionary } from "../core/objects.js";
import { shared } from "../core/shared.js";
import type { ShapedCodec } from "../model/shape/shape.js";
import type { convertField, enterSource, getterFailed, loadProperty } from "./fields.js";
import type { SourceField } from "./source-fields.js";

/** Converts the fields of a source object, and builds the result from them. */
export type ObjectConverter = (source: Dictionary, at: Context) => unknown;

/** The input for code generation. The code calls these functions for all uncommon values, so no rule is duplicated. */
export interface ConverterParts {
  readonly type: ShapedCodec;
  readonly fields: readonly SourceField[];
  /** Whether the class's `validate` and `frozen` apply. */
  readonly validates: boolean;
  readonly enterSource: typeof enterSource;
  readonly loadProperty: typeof loadProperty;
  readonly getterFailed: typeof getterFailed;
  readonly convertField: typeof convertField;
  /** Runs the class's rules, and builds the result unless a value is `FAIL`. It reports any failure in doing so. */
  complete(values: unknown[], source: Dictionary, at: Context): unknown;
}

/** What `codegen/` adds to the accelerator for `fromTrusted`. */
export type ConverterPrinter = (parts: ConverterParts) => ObjectConverter;

/** The generated converter, unless generated code is off, forbidden by the runtime, or cannot be compiled just now. */
export function printedConverter(parts: ConverterParts): ObjectConverter | undefined {
  try {
    return (shared.accelerator as { converter?: ConverterPrinter } | undefined)?.converter?.(parts);
  } catch {
    return undefined;
  }
}
