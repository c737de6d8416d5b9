import { FAIL } from "../../runtime/core/type.js";
import { isDataIn, keyIn } from "./choose.js";
import { type Expectations, wantsList } from "./expected.js";
import { ANYTHING, type ElementLayout, type KeySlot, textSlotOf } from "./layout.js";
import { isWhiteSpace, TEXT_KEY, type XmlNode } from "./node.js";
import { fittingValue } from "./scalar.js";

/** The members of an element by their keys, with its own text as one of them. */
export function membersByKey(node: XmlNode, layout: ElementLayout, expectations: Expectations): Map<string, XmlNode[]> {
  const groups = new Map<string, XmlNode[]>();
  const add = (key: string, member: XmlNode): unknown => groups.get(key)?.push(member) ?? groups.set(key, [member]);
  for (const member of node.members) {
    if (!isDataIn(layout, member)) continue;
    const key = keyIn(layout, member);
    const slot = layout.route(key);
    // In lenient mode <Tag> and <tag> are items of one list. Under two keys, one of them would be passed over.
    const isOtherSpelling =
      typeof slot === "object" &&
      !slot.isOpen &&
      slot.field &&
      !slot.field.options.path &&
      !slot.field.names.includes(key);
    add(isOtherSpelling && expectations.of(slot.type).lists.length ? slot.key : key, member);
  }
  const slot = textSlotOf(layout);
  // White space between child elements only lays them out. With none, it is the text of a field that wants text.
  const isLayout =
    isWhiteSpace(node.text) && (!node.text || node.hasElements || !takesText(slot, node.text, expectations));
  if (node.isNil || !isLayout) add(slot?.key ?? TEXT_KEY, { ...node, members: [], hasElements: false });
  return groups;
}

function takesText(slot: KeySlot | undefined, text: string, expectations: Expectations): boolean {
  return !!slot && fittingValue(expectations.of(slot.type).scalars, text) !== FAIL;
}

export function takesNullText(layout: ElementLayout, expectations: Expectations): boolean {
  const slot = textSlotOf(layout);
  return !!slot && slot.type !== ANYTHING && expectations.of(slot.type).takesNull;
}

/** What a required key that never came stands for, since XML has no way to write it: an empty list, or empty text. */
export function emptyValue(slot: KeySlot, expectations: Expectations): unknown {
  const { type, xml, required } = slot;
  if (!required) return undefined;
  if (xml === "text") return takesText(slot, "", expectations) ? "" : undefined;
  if (type.kind !== "layout") return wantsList(expectations.of(type)) ? [] : undefined;
  const below = type.slots
    .map((each) => [each.key, emptyValue(each, expectations)])
    .filter(([, value]) => value !== undefined);
  return below.length ? Object.fromEntries(below) : undefined;
}
