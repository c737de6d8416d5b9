import type { Context } from "../core/context.js";
import type { Dictionary } from "../core/objects.js";
import { shared } from "../core/shared.js";
import type { Class, Fail } from "../core/type.js";
import type { Shape } from "../model/shape/shape.js";
import type { Slot } from "./slots.js";
import type { Links, Take } from "./take.js";

/** Gives the values of a shape's fields, by index; `undefined` for one that the source lacks. */
export type Gatherer = (source: Dictionary, at: Context, links: Links) => unknown[] | Fail;

/** What is done for one field. Generated code calls these for all but the usual values, so it has no rules of its own. */
export interface Steps {
  load(slot: Slot, source: Dictionary): unknown;
  /** The value that stands for a getter that threw. */
  threw(slot: Slot, thrown: unknown, at: Context): unknown;
  take(slot: Slot, value: unknown, source: Dictionary, at: Context, links: Links): unknown;
}

/** Makes an instance from the values of its fields. It gives `undefined` where the constructor threw. */
export type Maker = (values: unknown[]) => object | undefined;

/** What a generated taker calls: the first two for the usual source, and the others for the rest. */
export interface TakerParts {
  readonly gather: Gatherer;
  readonly make: Maker;
  /** Takes a source from the start. */
  readonly take: Take;
  /** Makes the instance from the values that were gathered. */
  complete(values: unknown[], source: Dictionary, at: Context, links: Links): unknown;
}

/** What `compile/` adds to the accelerator for `fromTrusted`. */
export interface TrustedPrinter {
  gatherer(size: number, slots: readonly Slot[], steps: Steps): Gatherer;
  /** Absent for a class with setters or `construct`. */
  maker(Class: Class, shape: Shape): Maker | undefined;
  /** Joins the two in a function of the class's own, which lets the engine inline them. */
  taker(shape: Shape, parts: TakerParts): Take;
}

/** Generated code, where it is on. It is made on first use. */
export function printed<F>(print: (printer: TrustedPrinter) => F | undefined): () => F | undefined {
  let code: F | undefined;
  let isTried = false;
  return () => {
    const printer = shared.compile && (shared.accelerator as { trusted?: TrustedPrinter } | undefined)?.trusted;
    if (!printer) return undefined;
    if (!isTried) {
      isTried = true;
      try {
        code = print(printer);
      } catch {
        // The runtime forbids generated code.
      }
    }
    return code;
  };
}
