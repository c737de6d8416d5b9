// Unknown members that the walker would miss. It sees no member that shares a field's name. And when it ignores unknown
// keys, it cannot tell that one is really a part of a field's value.
import type { Context } from "../../runtime/core/context.js";
import type { Path } from "../../runtime/core/errors.js";
import { quote } from "../../runtime/core/messages.js";
import { declaresList, type Layout, type Slot } from "../text/expected.js";
import { textSlotOf, xmlOptionOf } from "./layout.js";
import { keyIn } from "./members.js";
import { isWhiteSpace, localNameOf, prefixOf, type XmlNode } from "./node.js";

/** A reason to reject a field. `report` files it, from the object that has the field's `key`. */
interface Problem {
  readonly slot: Slot;
  report(key: string, at: Context): void;
}

const NAMESAKE =
  'the field with this name is read from another part of the element; to skip this one, pass { unknownKeys: "ignore" }';
const MIXED_TEXT = "some of its text is inside child elements; declare them as fields, or put HTML in CDATA";

const namespaceOf = ({ name, scope }: XmlNode): string => scope.namespaceOf(name);

/** Whether a member is an element whose name is `key`, apart from the prefix. */
function isElementLike(key: string, { name, isAttribute }: XmlNode): boolean {
  return !isAttribute && localNameOf(name) === localNameOf(key);
}

/**
 * Finds an unknown element that is probably an item of a list, because only its prefix differs from `item`. `taken` are
 * the elements that were read beside it. If there are any, the item is in the namespace of one that has its name.
 */
function missedItem(item: string, unknown: readonly XmlNode[], taken: readonly XmlNode[]): XmlNode | undefined {
  const isNamed = (member: XmlNode): boolean => isElementLike(item, member);
  const alike = unknown.filter((member) => isNamed(member) && !member.scope.isMapped(item));
  if (!alike.length || !taken.length) return alike[0];
  const namespaces = new Set(taken.filter(isNamed).map(namespaceOf));
  return alike.find((member) => namespaces.has(namespaceOf(member)));
}

/** Like `missedItem`, for `xml: { item }`. A wrong URI in `namespaces` must not make the whole list look empty either. */
export function missedInWrapper(
  item: string,
  unknown: readonly XmlNode[],
  items: readonly XmlNode[],
): XmlNode | undefined {
  return items.length ? missedItem(item, unknown, items) : unknown.find((member) => isElementLike(item, member));
}

/** Finds an unknown attribute or element that differs from `key` only in its namespace. */
export function inOtherNamespace(key: string, { members }: XmlNode, layout: Layout): XmlNode | undefined {
  const hasNamespace = (member: XmlNode): boolean =>
    (member.isAttribute ? prefixOf(member.name) : namespaceOf(member)) !== "";
  const alike = members.filter((member) => !member.isMarkup && localNameOf(member.name) === localNameOf(key));
  // An object part-way along a `path` has no plan, and skips the keys that it does not know.
  const unread = layout.plan ? "unknown" : "skip";
  return alike.find((member) => hasNamespace(member) && layout.route(keyIn(layout, member)) === unread);
}

/** The hint that says how to read a member that differs from `key` only in its prefix or namespace. */
export function namespaceHint(key: string, missed: XmlNode, at: Context): string {
  const [got, uri] = at.secret ? ["", "its URI"] : [`got ${quote(missed.name)}; `, namespaceOf(missed)];
  return `${got}to read it as ${quote(key)}, pass { namespaces: { ${quote(prefixOf(key))}: ${JSON.stringify(uri)} } }`;
}

export function reportMissedItem(item: string, missed: XmlNode, at: Context, ...steps: Path): void {
  const details = { hint: namespaceHint(item, missed, at), line: missed.line };
  at.file("value", "has items with another prefix or namespace", details, ...steps);
}

function holdsText({ isAttribute, text, members }: XmlNode): boolean {
  return !isAttribute && (!isWhiteSpace(text) || members.some(holdsText));
}

/**
 * Whether some of an element's text is inside its `unknown` children, as in `Do <b>not</b> open`. It is not if the
 * element has no text of its own and other children were read: it is then a structure that has gained a member.
 */
function losesText(node: XmlNode, unknown: readonly XmlNode[], taken: readonly XmlNode[]): boolean {
  return (!isWhiteSpace(node.text) || !taken.length) && unknown.some(holdsText);
}

/** The fields that would be incomplete if the unknown children of an element were ignored. */
function incompleteFields(node: XmlNode, layout: Layout, namesakes: ReadonlySet<XmlNode>): Problem[] {
  const elements = node.members.filter(({ isAttribute }) => !isAttribute);
  const isUnknown = (member: XmlNode): boolean =>
    namesakes.has(member) || layout.route(keyIn(layout, member)) === "unknown";
  const unknown = elements.filter(isUnknown);
  // A `migrate` may read any of them.
  if (!unknown.length || layout.plan?.shape.options.migrate) return [];
  const taken = elements.filter((member) => !isUnknown(member));
  return layout.slots.flatMap((slot): Problem[] => {
    if (slot === textSlotOf(layout) && slot.fields.length && losesText(node, unknown, taken)) {
      const details = { hint: MIXED_TEXT, params: { expected: ["string"] } };
      return [{ slot, report: (key, at) => at.file("type", "must hold only text", details, key) }];
    }
    const item = slot.key as string;
    const missed = !xmlOptionOf(slot) && declaresList(slot.expected()) && missedItem(item, unknown, taken);
    return missed ? [{ slot, report: (key, at) => reportMissedItem(item, missed, at, key) }] : [];
  });
}

/** What is wrong with an object because of its unknown members, apart from what the walker reports. */
export function problemsIn(
  node: XmlNode,
  layout: Layout,
  namesakes: ReadonlySet<XmlNode>,
  rejects: boolean,
): Problem[] {
  if (!rejects) return node.hasElements ? incompleteFields(node, layout, namesakes) : [];
  const bySlot = new Map([...namesakes].map((member) => [layout.route(keyIn(layout, member)) as Slot, member]));
  return [...bySlot].map(([slot, { key, line }]) => ({
    slot,
    report: (_, at) => at.file("unknown_key", "is not allowed", { hint: NAMESAKE, line }, key),
  }));
}
