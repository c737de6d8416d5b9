import { FAIL } from "../../runtime/core/type.js";
import { narrow, type SentKey } from "../../runtime/model/union/narrow.js";
import { wireTypeOf } from "../text/describe.js";
import { declaresList, type Layout, type Slot } from "../text/expected.js";
import { textSlotOf, xmlOptionOf } from "./layout.js";
import { isWhiteSpace, TEXT_KEY, type XmlNode } from "./node.js";
import { fittingValue } from "./scalar.js";

/** An attribute or a child element, or an entry of an object that is being written. */
type Member = Pick<XmlNode, "name" | "key" | "text" | "isMarkup">;

const hasSlot = ({ slots }: Layout, name: string): boolean => slots.some(({ key }) => key === name);

/** The key of a member in a layout. It keeps its prefix if a field has that whole name. */
function keyIn(layout: Layout, { name, key }: Member): string {
  return name !== key && (layout.plan?.keys.has(name) || hasSlot(layout, name)) ? name : key;
}

/** Whether a member is data. `xmlns` and `xsi:*` are data only if a field names them. */
export function isDataIn(layout: Layout, member: Member): boolean {
  return !member.isMarkup || hasSlot(layout, member.name);
}

/** The layouts that an element matches best. They decide what is a list, an attribute or text. */
export function closestLayouts(
  layouts: readonly Layout[],
  members: readonly Member[],
  hasText: boolean,
): readonly Layout[] {
  function keysFor(layout: Layout): SentKey<Slot>[] {
    const data = members.filter((member) => isDataIn(layout, member));
    const keys = data.map((member): SentKey<Slot> => [layout.route(keyIn(layout, member)), member.text]);
    return hasText ? [...keys, [textSlotOf(layout) ?? "unknown"]] : keys;
  }
  const canBeEmpty = (slot: Slot): boolean => xmlOptionOf(slot) === "text" || declaresList(slot.expected());
  return narrow(layouts, { keep: "closest", keysFor, canBeEmpty });
}

/** Groups the members of an element by key. Its own text is one of them. */
export function membersByKey(node: XmlNode, layout: Layout): Map<string, XmlNode[]> {
  const groups = new Map<string, XmlNode[]>();
  const add = (key: string, member: XmlNode): unknown => groups.get(key)?.push(member) ?? groups.set(key, [member]);
  for (const member of node.members) {
    if (!isDataIn(layout, member)) continue;
    const key = keyIn(layout, member);
    const slot = layout.route(key);
    // In lenient mode <Tag> and <tag> are items of one list. Under two keys, the walker would skip one of them.
    const isOtherSpelling =
      typeof slot === "object" && slot.field?.placement === "key" && !slot.field.names.includes(key);
    add(isOtherSpelling && slot.expected().lists.length ? (slot.key as string) : key, member);
  }
  const slot = textSlotOf(layout);
  // White space is indentation, unless the element has no children and a field accepts it as text.
  const isIndentation = isWhiteSpace(node.text) && (!node.text || node.hasElements || !takesText(slot, node.text));
  if (node.isNil || !isIndentation) add(slot?.key ?? TEXT_KEY, { ...node, members: [], hasElements: false });
  return groups;
}

function takesText(slot: Slot | undefined, text: string): boolean {
  return !!slot && fittingValue(slot.expected().scalars, text) !== FAIL;
}

/** Whether a layout has a field for its text that is declared as nullable. */
export function takesNullText(layout: Layout): boolean {
  const slot = textSlotOf(layout);
  return !!slot?.field && slot.expected().allowsNull && !/^(unknown|hooked)$/.test(wireTypeOf(slot.field, "read").kind);
}

/** The value for a required key that is absent: an empty list or empty text, since XML writes nothing for those. */
export function emptyValue(slot: Slot): unknown {
  if (!slot.fields.some(({ part }) => part.field.required)) return undefined;
  if (xmlOptionOf(slot) === "text") return takesText(slot, "") ? "" : undefined;
  if (slot.field) return declaresList(slot.expected()) ? [] : undefined;
  const below = (slot.expected().layouts[0] as Layout).slots
    .map((each) => [each.key, emptyValue(each)])
    .filter(([, value]) => value !== undefined);
  return below.length ? Object.fromEntries(below) : undefined;
}
