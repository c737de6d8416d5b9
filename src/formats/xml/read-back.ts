import { Context } from "../../runtime/core/context.js";
import { type Dictionary, getOwn, isPlain } from "../../runtime/core/objects.js";
import { FAIL } from "../../runtime/core/type.js";
import { Digits, print } from "../../runtime/json/print.js";
import type { AnyCodec } from "../../runtime/model/kinds.js";
import type { Field } from "../../runtime/model/shape/field.js";
import { insideSlot } from "./layout.js";
import type { XmlNode } from "./node.js";
import { Conversion } from "./to-data.js";

const bare = (digits: string): Digits => new Digits(digits);
const printsAlike = (a: unknown, b: unknown): boolean =>
  print(a, { sortKeys: true }, true) === print(b, { sortKeys: true }, true);

/** What to do about data that reads back as `back`. */
function adviceFor(data: unknown, back: unknown): string {
  if (Array.isArray(data) && !data.length) return 'an empty list leaves no element; xml: { item: "…" } wraps it in one';
  if (data === null && back === undefined)
    return 'an attribute cannot be null; { omit: "nulls" } leaves out an optional field';
  if (back === undefined)
    return "it leaves no trace in XML, and so would read back as absent or as the field's default";
  return "XML holds only text and elements, and the type lets these read back as another value; state a narrower type";
}

/** Files an issue wherever a document would read back as other data than it was printed from. */
export function checkReadsBack(data: unknown, document: XmlNode, type: AnyCodec, root: Context): void {
  const scratch = (): Context => new Context({ groups: root.options.groups, lenientValues: true }, { bare });
  const conversion = new Conversion(scratch());

  /** A field's data after it has been read and written again; `FAIL` if either step fails. */
  function rewritten({ codec }: Field, given: unknown): unknown {
    const value = codec.read(given, scratch());
    return value === FAIL ? FAIL : (codec.write(value, scratch()) ?? FAIL);
  }

  /** Whether a field gets the same value from other data: from none by its default, or from text by its decoder. */
  function isHarmless(field: Field, written: unknown, back: unknown): boolean {
    if (back === undefined) return !!field.isDefault?.(field.codec.read(written, scratch()));
    if (field.codec.kind !== "hooked") return false;
    const again = rewritten(field, back);
    return again !== FAIL && (printsAlike(again, written) || printsAlike(again, rewritten(field, written)));
  }

  function compareKeys(written: Dictionary, back: Dictionary, outer: Context): void {
    const layout = conversion.origins.get(back)?.layout;
    for (const key of Object.keys(written)) {
      const slot = layout?.route(key);
      if (slot === "skip") continue;
      const at = insideSlot(slot, outer);
      const before = at.issues.length;
      at.path.push(key);
      compare(written[key], getOwn(back, key), at);
      at.path.pop();
      const field = at.issues.length > before && !slot?.isOpen && slot?.field;
      if (field && isHarmless(field, written[key], getOwn(back, key))) at.issues.length = before;
    }
  }

  function compare(written: unknown, back: unknown, at: Context): void {
    if (isPlain(written) && isPlain(back)) compareKeys(written, back, at);
    else if (Array.isArray(written) && Array.isArray(back) && written.length === back.length) {
      for (const [index, item] of written.entries()) {
        at.path.push(index);
        compare(item, back[index], at);
        at.path.pop();
      }
    } else if (
      written !== back &&
      !(written instanceof Digits && back instanceof Digits && written.text === back.text)
    ) {
      at.file("value", "would not read back from XML", { hint: adviceFor(written, back) });
    }
  }

  compare(data, conversion.dataOf(document, type), root);
}
