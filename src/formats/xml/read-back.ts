import { Context } from "../../runtime/core/context.js";
import { type Codec, FAIL } from "../../runtime/core/type.js";
import { Digits, print } from "../../runtime/json/print.js";
import { NOTHING } from "../text/expected.js";
import { Causes } from "../text/read.js";
import { checkReadBack, type ReadBackRules, type RoundTrip, readerOf } from "../text/read-back.js";
import type { XmlNode } from "./node.js";
import { Conversion } from "./to-data.js";

const bare = (digits: string): Digits => new Digits(digits);
const printsAlike = (a: unknown, b: unknown): boolean =>
  print(a, { sortKeys: true }, true) === print(b, { sortKeys: true }, true);

function hintFor({ written, back }: RoundTrip): string | undefined {
  const areSameDigits = written instanceof Digits && back instanceof Digits && written.text === back.text;
  // Reading supplies an empty value for a required key, even one that was rightly not written.
  if (written === undefined || written === back || areSameDigits) return undefined;
  if (Array.isArray(written) && !written.length)
    return 'an empty list writes no element; use xml: { item: "…" } to wrap the list in one';
  if (written === null && back === undefined)
    return 'an attribute cannot be null; pass { omit: "nulls" } to leave out an optional field';
  if (back === undefined)
    return "nothing is written for it, so it would be read back as absent or as the field's default";
  return "XML has only text and elements, and this type would read them back as a different value; use a more specific type";
}

/** Files an issue wherever a document would read back as other data than it was printed from. */
export function checkDocument(data: unknown, document: XmlNode, type: Codec, root: Context): void {
  const scratch = (): Context => new Context({ ...readerOf(root.options), lenientValues: true }, { bare });
  const conversion = new Conversion(new Causes());

  /** Some data after it has been read and written again; `FAIL` if either step fails. */
  function rewritten(codec: Codec, given: unknown): unknown {
    const value = codec.read(given, scratch());
    return value === FAIL ? FAIL : (codec.write(value, new Context(root.options, { bare })) ?? FAIL);
  }

  const rules: ReadBackRules = {
    layoutsOf: ({ back }) => conversion.origins.get(back)?.layouts ?? [],
    differs(trip, at) {
      const hint = hintFor(trip);
      if (hint) at.file("value", "would not read back from XML", { hint });
    },
    // A field can get the same value from other data: from none through its default, or from text through its decoder.
    excuses({ field }, { written, back }) {
      if (!field || field.spread) return false;
      const { codec } = field;
      if (back === undefined) return !!field.isDefault?.(codec.read(written, scratch()));
      const again = codec.kind === "hooked" ? rewritten(codec, back) : FAIL;
      return again !== FAIL && (printsAlike(again, written) || printsAlike(again, rewritten(codec, written)));
    },
  };
  const back = conversion.dataOf(document, type, scratch());
  checkReadBack({ written: data, back, expected: NOTHING, inUnion: false }, rules, root);
}
