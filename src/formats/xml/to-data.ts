import type { Context } from "../../runtime/core/context.js";
import { noticeUnknownKey } from "../../runtime/core/notices.js";
import { type Dictionary, setOwn } from "../../runtime/core/objects.js";
import { type Codec, FAIL } from "../../runtime/core/type.js";
import { hasLenientKeys, type Plan, rejectsUnknown } from "../../runtime/model/plan.js";
import { foldKey } from "../../runtime/model/shape/letter-case.js";
import { ANYTHING, type Expected, itemOf, type Layout, type Slot } from "../text/expected.js";
import { lookUp, readingKey, slotsFor } from "../text/keys.js";
import type { Causes } from "../text/read.js";
import { expectedInReading, textSlotOf, xmlOptionOf } from "./layout.js";
import { closestLayouts, emptyValue, isDataIn, membersByKey, namesakesIn, takesNullText } from "./members.js";
import { isWhiteSpace, TEXT_KEY, type XmlNode } from "./node.js";
import { fittingValue, scalarValue } from "./scalar.js";
import { inOtherNamespace, missedInWrapper, namespaceHint, problemsIn, reportMissedItem } from "./unknown-members.js";

/** Where an array or an object came from. */
interface Origin {
  /** The element behind each item, or the elements and attributes behind each key. */
  readonly nodes: readonly XmlNode[] | ReadonlyMap<string, readonly XmlNode[]>;
  /** For an object, the layout that gave it its keys. */
  readonly layouts?: readonly [Layout];
}

/** The context at a position, and how the nearest model around it treats keys. */
interface ReadPlace {
  readonly at: Context;
  readonly keys: Pick<Plan, "lenientKeys" | "rejectsUnknown">;
}

const UNKNOWN_ATTRIBUTE =
  'to read both the attribute and the text, use a model with an xml: "text" field; to skip it, pass { unknownKeys: "ignore" }';
const UNKNOWN_IN_LIST =
  'this list reads only the elements that its xml: { item } names; to skip the others, pass { unknownKeys: "ignore" }';
const NOT_TEXT = 'the element has child elements; read a wrapped list with xml: { item: "…" }, and put HTML in CDATA';

const EITHER =
  'there is both an attribute and an element with this name; use xml: "attribute" to read the attribute, or a list type to read the element';

/** Whether an element has attributes or children that are more than markup. */
function hasDataFor({ members }: XmlNode, { layouts }: Expected): boolean {
  return members.some((member) => !member.isMarkup || layouts.some((layout) => isDataIn(layout, member)));
}

/** Converts elements to the JSON data that a type expects, for the walker to read. */
export class Conversion {
  readonly origins = new Map<unknown, Origin>();

  constructor(private readonly causes: Causes) {}

  dataOf(node: XmlNode, type: Codec, at: Context): unknown {
    const keys = { lenientKeys: hasLenientKeys({}, at.options), rejectsUnknown: rejectsUnknown({}, at.options) };
    return this.value(node, expectedInReading(type, at.policy), { at, keys });
  }

  /** The value of one element. */
  private value(node: XmlNode, expected: Expected, place: ReadPlace): unknown {
    const { scalars, lists, layouts } = expected;
    const { text, members, hasElements } = node;
    const { at } = place;
    const hasText = !isWhiteSpace(text);
    const hasData = hasDataFor(node, expected);
    if (node.isNil) {
      // In <price currency="EUR" xsi:nil="true"/>, only the text is null.
      const holders = hasData || !expected.allowsNull ? layouts.filter(takesNullText) : [];
      return holders.length ? this.object(node, holders, place) : null;
    }
    if (!hasData) {
      const mayBeContainer = hasText ? layouts.some(textSlotOf) : lists.length + layouts.length > 0;
      if (!mayBeContainer) return scalarValue(scalars, text, at.bare);
      const scalar = fittingValue(scalars, text, at.bare);
      if (scalar !== FAIL) return scalar;
    }
    if (layouts.length) return this.object(node, layouts, place);
    if (lists.length && (hasElements || !hasText)) return this.wrappedList(node, undefined, expected, place);
    if (hasElements) {
      const details = { hint: NOT_TEXT, params: { expected: ["string"] } };
      this.causes.record(at, () => at.file("type", "must hold only text", details));
      // As plain data, so that a `migrate` can still make use of it.
      return this.value(node, ANYTHING, place);
    }
    const attributes = members.filter(({ isMarkup }) => !isMarkup).map(({ key }) => key);
    if (this.rejectsKeys(attributes, UNKNOWN_ATTRIBUTE, place)) return this.value(node, ANYTHING, place);
    return scalarValue(scalars, text, at.bare);
  }

  /** The list inside an element. If no `item` names its items, every child element is one. */
  private wrappedList(node: XmlNode, item: string | undefined, expected: Expected, place: ReadPlace): unknown {
    const { at, keys } = place;
    const matches = (name: string): boolean =>
      item === undefined || name === item || (keys.lenientKeys && foldKey(name) === foldKey(item));
    const isItem = ({ spellings, key, isAttribute }: XmlNode): boolean =>
      !isAttribute && (matches(key) || spellings.some(matches));
    const items = node.members.filter(isItem);
    const unknown = node.members.filter((member) => !member.isMarkup && !isItem(member));
    const missed = item === undefined ? undefined : missedInWrapper(item, unknown, items);
    const hint = missed ? namespaceHint(item as string, missed, at) : UNKNOWN_IN_LIST;
    const others = unknown.map(({ key }) => key).concat(isWhiteSpace(node.text) ? [] : TEXT_KEY);
    if (this.rejectsKeys(others, hint, place)) return this.value(node, ANYTHING, place);
    if (!missed) return this.list(items, expected, place);
    this.causes.record(at, () => reportMissedItem(item as string, missed, at));
    return this.value(node, ANYTHING, place);
  }

  private list(nodes: readonly XmlNode[], expected: Expected, place: ReadPlace): unknown[] {
    const items = nodes.map((node, index) => {
      place.at.path.push(index);
      const item = this.value(node, expected.lists.length ? itemOf(expected, index) : ANYTHING, place);
      place.at.path.pop();
      return item;
    });
    this.origins.set(items, { nodes });
    return items;
  }

  /** An element that is repeated where only one is expected. */
  private duplicate(nodes: readonly XmlNode[], expected: Expected, place: ReadPlace): unknown {
    const isEither = nodes[0]?.isAttribute && !nodes[1]?.isAttribute;
    const hint = expected.lists.length
      ? undefined
      : isEither
        ? EITHER
        : "to read a repeated element, declare a list such as [String]";
    const details = { hint, line: nodes[1]?.line };
    this.causes.record(place.at, () => place.at.file("duplicate_key", "appears more than once", details));
    // `migrate` and `t.separated` can use a list of the values, but a wrapped list would mistake it for its items.
    return expected.lists.length ? Symbol() : this.list(nodes, expected, place);
  }

  /** The value of a key, from every element and attribute that has it. */
  private entry(nodes: readonly XmlNode[], slot: Slot | undefined, expected: Expected, place: ReadPlace): unknown {
    const { scalars, lists, layouts, allowsNull } = expected;
    const first = nodes[0] as XmlNode;
    const xml = xmlOptionOf(slot);
    const item = typeof xml === "object" ? xml.item : undefined;
    const repeats = lists.length > 0 && item === undefined;
    if (nodes.length > 1) return repeats ? this.list(nodes, expected, place) : this.duplicate(nodes, expected, place);
    if (item !== undefined && !first.isNil && (first.hasElements || isWhiteSpace(first.text))) {
      return this.wrappedList(first, item, expected, place);
    }
    if (!repeats) return this.value(first, expected, place);
    // One element is a list of one, unless the type also accepts it as a single value.
    const isText = !hasDataFor(first, expected);
    const mayBeObject = isText && !isWhiteSpace(first.text) ? layouts.some(textSlotOf) : layouts.length > 0;
    const isSingle = first.isNil ? allowsNull : mayBeObject || (isText && fittingValue(scalars, first.text) !== FAIL);
    return isSingle ? this.value(first, { ...expected, lists: [] }, place) : this.list(nodes, expected, place);
  }

  /** Of the layouts that match an element best, the first gives the keys. A key may hold what any expects. */
  private object(node: XmlNode, all: readonly Layout[], outer: ReadPlace): Dictionary {
    const layouts = closestLayouts(all, node.members, !isWhiteSpace(node.text));
    const layout = layouts[0] as Layout;
    const keys = layout.plan ?? outer.keys;
    const data: Dictionary = {};
    const namesakes = namesakesIn(layout, node.members, !isWhiteSpace(node.text));
    const members = membersByKey(node, layout, namesakes);
    const groups = new Set<unknown>([undefined]);
    const filled = new Set<Slot | undefined>();
    this.origins.set(data, { nodes: members, layouts: [layout] });
    for (const [key, nodes] of members) {
      const { slots, expected } = lookUp(layouts, key);
      // A key is secret if any member of a union excludes it.
      const at = readingKey(all === layouts ? slots : slots.concat(slotsFor(all, key)), outer.at);
      at.path.push(key);
      setOwn(data, key, this.entry(nodes, slots[0], slots.length ? expected : ANYTHING, { at, keys }));
      at.path.pop();
      groups.add(slots[0]?.group);
      filled.add(slots[0]);
    }
    for (const slot of layout.slots) {
      if (filled.has(slot) || !groups.has(slot.group)) continue;
      const key = slot.key as string;
      const empty = emptyValue(slot);
      if (empty !== undefined) setOwn(data, key, empty);
      else if (slot.required) this.explainMissing(slot, node, layout, readingKey(slotsFor(all, key), outer.at));
    }
    for (const key of new Set([...namesakes].map(({ key }) => key))) noticeUnknownKey(key, outer.at.forKeys());
    for (const { slot, report } of problemsIn(node, layout, namesakes, keys.rejectsUnknown)) {
      // The walker cannot see the problem, so the field gets a value that it rejects, and the cause replaces that issue.
      const key = [...members.keys()].find((each) => layout.route(each) === slot) ?? (slot.key as string);
      const at = readingKey(slotsFor(all, key), outer.at);
      this.causes.record(at, () => report(key, at), key);
      setOwn(data, key, Symbol());
    }
    return data;
  }

  /** Points to the `namespaces` option, if a required key is missing only because of its namespace. */
  private explainMissing(slot: Slot, node: XmlNode, layout: Layout, at: Context): void {
    const key = slot.key as string;
    const missed = inOtherNamespace(key, node, layout);
    if (!missed) return;
    // A field with a `path` is reported at the end of that path, and not at the key that is missing.
    for (const { part } of slot.fields) {
      const below = part.field.path.slice(slot.path?.length);
      this.causes.amend(at, (issue) => (issue.hint = namespaceHint(key, missed, at)), key, ...below);
    }
  }

  /** Reports the unknown keys of a scalar or a list, which the walker never sees. Returns whether they are rejected. */
  private rejectsKeys(names: readonly string[], hint: string, place: ReadPlace): boolean {
    if (!names.length) return false;
    const at = place.at.forKeys();
    const distinct = [...new Set(names)];
    for (const key of distinct) noticeUnknownKey(key, at);
    if (!place.keys.rejectsUnknown) return false;
    this.causes.record(at, () => {
      for (const key of distinct) at.file("unknown_key", "is not allowed", { hint }, key);
    });
    return true;
  }
}
