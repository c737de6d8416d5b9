import { FAIL } from "../../runtime/core/type.js";
import { narrow, type SentKey } from "../../runtime/model/union/narrow.js";
import { wireTypeOf } from "../text/describe.js";
import { declaresList, type Layout, pickLayouts, type Slot } from "../text/expected.js";
import { matchOf } from "../text/keys.js";
import { textSlotOf, xmlOptionOf } from "./layout.js";
import { NAME } from "./names.js";
import { describesText, isWhiteSpace, TEXT_KEY, type XmlNode } from "./node.js";
import { fittingValue } from "./scalar.js";

/** An attribute or a child element, or an entry of an object that is being written. */
type Member = Pick<XmlNode, "spellings" | "key" | "text" | "isMarkup" | "isAttribute"> &
  Partial<Pick<XmlNode, "scope">>;

export function entryMember(key: string, text: string): Member {
  return { spellings: [key], key, text, isMarkup: false, isAttribute: false };
}

const hasSlot = ({ slots }: Layout, name: string): boolean => slots.some(({ key }) => key === name);

/** The key of a member in a layout. It has a prefix if a field asks for the member by that whole name. */
export function keyIn(layout: Layout, { spellings, key }: Member): string {
  if (spellings.length === 1 && spellings[0] === key) return key;
  const exact = spellings.find((name) => layout.plan?.keys.has(name) || hasSlot(layout, name));
  return exact ?? [key, ...spellings].find((name) => matchOf([layout], name)) ?? key;
}

/** Whether a member is data. Markup is only if a field names it, but a record or `rest` also takes `xml:lang`. */
export function isDataIn(layout: Layout, { isMarkup, spellings, key }: Member): boolean {
  if (!isMarkup) return true;
  return describesText(key) ? layout.route(key) !== "unknown" : spellings.some((name) => hasSlot(layout, name));
}

/** A member's text. For a tag or a literal, a qualified name such as `d2p1:Dog` gets the model's prefix. */
export function textIn(slot: Slot | string | undefined, { text, scope }: Member): string {
  if (typeof slot !== "object" || !(slot.isTag || slot.values) || !scope || !NAME.test(text.trim())) return text;
  const name = text.trim();
  const spellings = scope.spellingsOf(name);
  const spelling = spellings.find((each) => slot.values?.includes(each)) ?? (name.includes(":") ? spellings[0] : name);
  return spelling === name ? text : (spelling as string);
}

/** Where a field is, if its option or its type says so. A single value with no option may be in either place. */
function placementOf(slot: Slot | string): "attribute" | "text" | "element" | undefined {
  if (typeof slot === "string" || slot.key === undefined) return undefined;
  const xml = xmlOptionOf(slot);
  if (typeof xml === "string") return xml;
  const { lists, scalars } = slot.expected();
  return lists.length || !scalars.length ? "element" : undefined;
}

/**
 * The members that only share a field's name, such as the attribute in `<w part="2"><part>a</part></w>` for a list. They
 * are unknown keys, provided that the field is also present in its own place.
 */
export function namesakesIn<T extends Member>(layout: Layout, members: readonly T[], hasText: boolean): Set<T> {
  const filled = new Set<unknown>(hasText ? [textSlotOf(layout)] : []);
  const misplaced: [T, unknown][] = [];
  // Attributes come first, so this tells whether both kinds are present.
  const isMixed = hasText || members[0]?.isAttribute !== members.at(-1)?.isAttribute;
  for (const member of isMixed ? members : []) {
    const slot = isDataIn(layout, member) ? layout.route(keyIn(layout, member)) : "skip";
    const placement = placementOf(slot);
    if (placement === (member.isAttribute ? "attribute" : "element")) filled.add(slot);
    else if (placement) misplaced.push([member, slot]);
  }
  return new Set(misplaced.filter(([, slot]) => filled.has(slot)).map(([member]) => member));
}

/** The layouts that an element matches best. They decide what is a list, an attribute or text. */
export function closestLayouts(
  layouts: readonly Layout[],
  members: readonly Member[],
  hasText: boolean,
): readonly Layout[] {
  function keysFor(layout: Layout): SentKey<Slot>[] {
    const data = members.filter((member) => isDataIn(layout, member));
    const namesakes = namesakesIn(layout, data, hasText);
    const keys = data.map((member): SentKey<Slot> => {
      const route = namesakes.has(member) ? "unknown" : layout.route(keyIn(layout, member));
      return [route, textIn(route, member)];
    });
    return hasText ? [...keys, [textSlotOf(layout) ?? "unknown"]] : keys;
  }
  const canBeEmpty = (slot: Slot): boolean => xmlOptionOf(slot) === "text" || declaresList(slot.expected());
  return pickLayouts(layouts, (all) => narrow(all, { keep: "closest", keysFor, canBeEmpty }));
}

/** Groups the members of an element by key, without its `namesakesIn`. Its own text is one of them. */
export function membersByKey(node: XmlNode, layout: Layout, namesakes: ReadonlySet<XmlNode>): Map<string, XmlNode[]> {
  const groups = new Map<string, XmlNode[]>();
  const add = (key: string, member: XmlNode): unknown => groups.get(key)?.push(member) ?? groups.set(key, [member]);
  for (const member of node.members) {
    if (!isDataIn(layout, member) || namesakes.has(member)) continue;
    const key = keyIn(layout, member);
    const slot = layout.route(key);
    // In lenient mode <Tag> and <tag> are items of one list. Under two keys, the walker would skip one of them.
    const isOtherSpelling =
      typeof slot === "object" && slot.field?.placement === "key" && !slot.field.names.includes(key);
    const text = textIn(slot, member);
    const listKey = isOtherSpelling && slot.expected().lists.length ? slot.key : undefined;
    add(listKey ?? key, text === member.text ? member : { ...member, text });
  }
  const slot = textSlotOf(layout);
  // White space is indentation, unless the element has no children and a field accepts it as text.
  const isIndentation = isWhiteSpace(node.text) && (!node.text || node.hasElements || !takesText(slot, node.text));
  if (node.isNil || !isIndentation)
    add(slot?.key ?? TEXT_KEY, { ...node, text: textIn(slot, node), members: [], hasElements: false });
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
