import { giveUp } from "../../site.js";
import { Byte } from "./byte.js";
import { copyAscii, cursor, withDocument } from "./cursor.js";
import { numberEnd } from "./numbers.js";
import { stringEnd } from "./strings.js";

/** Tells a generated reader how the text spelled a number. It is the `call` of one that was given text. */
export interface DigitFinder {
  of(wire: unknown): string | undefined;
}

/** A number whose digits take fewer characters than this, with no exponent, is smaller than `LARGE`. */
const LARGE_LENGTH = 13;
const LARGE = 10 ** (LARGE_LENGTH - 1);

/** The digits of the numbers in the open document, or of the large ones; `undefined` for a value spelled in two ways. */
function digitsByValue(onlyLarge: boolean): Map<number, string | undefined> {
  const { bytes, view, end } = cursor;
  const table = new Map<number, string | undefined>();
  for (let at = 0; at < end; ) {
    const start = at;
    const byte = bytes[at] as number;
    if (byte === Byte.Quote) at = stringEnd(bytes, view, at);
    else if (byte !== Byte.Minus && (byte - Byte.Zero) >>> 0 > 9) at++;
    else {
      cursor.hasLargeNumber = false;
      at = numberEnd(bytes, at);
      if (onlyLarge && at - start < LARGE_LENGTH && !cursor.hasLargeNumber) continue;
      const digits = copyAscii(start, at);
      const value = Number(digits);
      table.set(value, table.has(value) && table.get(value) !== digits ? undefined : digits);
    }
  }
  return table;
}

/** The digits of the numbers in text that `JSON.parse` has read. Generated code keeps no path, so they go by value. */
export class ParsedDigits implements DigitFinder {
  private all: Map<number, string | undefined> | undefined = undefined;
  /** Only a decimal asks about a small number, so most documents need no more than these. */
  private large: Map<number, string | undefined> | undefined = undefined;

  constructor(private readonly text: string) {}

  /** Gives up where the text spells one value in two ways, as `19.9` and `19.90`. */
  of(wire: unknown): string | undefined {
    if (typeof wire !== "number") return undefined;
    if (Math.abs(wire) >= LARGE) {
      this.large ??= withDocument(this.text, () => digitsByValue(true));
      return this.large.get(wire) ?? giveUp();
    }
    this.all ??= withDocument(this.text, () => digitsByValue(false));
    return this.all.get(wire) ?? giveUp();
  }
}
