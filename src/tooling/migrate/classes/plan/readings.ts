import { unlessRefused } from "../../../annotations/build-error.js";
import { Options } from "../../project/literals.js";
import type { ClassIndex, SourceClass } from "../read/classes.js";
import { heldBy, targetOf } from "../read/nesting.js";
import { isNested, propertiesOf } from "../read/properties.js";
import type { Pipe } from "../usage/pipes.js";
import { type Reader, readerOf } from "../usage/reader.js";
import type { Input } from "../usage/routes.js";
import type { Usage } from "../usage/usage.js";

/** One way in which data reaches a class. */
export interface Reading {
  readonly reader: Reader;
  /** `"call"` can be any value of the program, and not only JSON. */
  readonly input: Input | "call";
  /** Unset below a property that has `@Type` and no `@ValidateNested`. */
  readonly isChecked: boolean;
  /** Whether unknown keys are removed or rejected, by this reader or by a pipe before it. */
  readonly whitelist: boolean;
  /** Whether no reader was found, so that this is only the likely one. */
  readonly isAssumed?: boolean;
}

/** The readings of each class. A reading reaches the classes that a class holds, too. */
export class Readings {
  readonly #byClass = new Map<SourceClass, Reading[]>();

  constructor(
    usage: Usage,
    private readonly classes: ClassIndex,
  ) {
    for (const { of, input, pipes } of usage.routes) {
      for (const { reader } of pipes) {
        const whitelist = pipes.some((pipe) => pipe.reader?.whitelist);
        if (reader) this.add(of, { reader, input, isChecked: true, whitelist });
      }
    }
    for (const { reader, classes = [] } of usage.calls) {
      for (const of of classes) {
        if (reader)
          this.add(of, { reader, input: "call", isChecked: reader.does !== "converts", whitelist: reader.whitelist });
      }
    }
  }

  of(owner: SourceClass): readonly Reading[] {
    return this.#byClass.get(owner) ?? [];
  }

  /** Gives a class that nothing reads the settings of its application's pipe, or else class-validator's defaults. */
  assume(owner: SourceClass, pipe: Pipe | undefined): void {
    const reader = pipe?.reader ?? readerOf("validates", new Options(undefined), new Options(undefined));
    this.add(owner, { reader, input: "body", isChecked: true, whitelist: reader.whitelist, isAssumed: true });
  }

  add(owner: SourceClass, reading: Reading): void {
    const known = this.of(owner);
    const isSame = (other: Reading): boolean =>
      (["reader", "input", "isChecked", "whitelist"] as const).every((key) => other[key] === reading[key]);
    if (known.some(isSame)) return;
    this.#byClass.set(owner, [...known, reading]);
    for (const property of propertiesOf(owner).values()) {
      const target = unlessRefused(() => targetOf(property, reading.reader.isImplicit, this.classes)) ?? {};
      for (const held of heldBy(target))
        this.add(held, { ...reading, isChecked: reading.isChecked && isNested(property) });
    }
  }
}

/** Whether a reading says how its class must behave. A class that is only passed through follows its other readings. */
export function isDecisive({ reader, isChecked }: Reading): boolean {
  return reader.does === "converts" || (reader.does === "validates" && isChecked);
}

/** The items that pass a test, or all of them if none does. */
export function preferring<T>(items: readonly T[], test: (item: T) => boolean): readonly T[] {
  return items.some(test) ? items.filter(test) : items;
}
