import type { Context } from "../../runtime/core/context.js";
import type { Issue } from "../../runtime/core/errors.js";
import { type Dictionary, setOwn } from "../../runtime/core/objects.js";
import { FAIL } from "../../runtime/core/type.js";
import type { AnyCodec } from "../../runtime/model/kinds.js";
import { hasLenientKeys, type Plan, rejectsUnknown } from "../../runtime/model/plan.js";
import { foldKey } from "../../runtime/model/shape/letter-case.js";
import { insideField, insideObject } from "../../runtime/model/walk/read.js";
import { closest, isDataIn } from "./choose.js";
import { Expectations, type Expected } from "./expected.js";
import { ANYTHING, type ElementLayout, insideSlot, type KeySlot, textSlotOf } from "./layout.js";
import { emptyValue, membersByKey, takesNullText } from "./members.js";
import { isWhiteSpace, TEXT_KEY, type XmlNode } from "./node.js";
import { fittingValue, scalarValue } from "./scalar.js";

/** Where an array or object came from. */
export interface Origin {
  /** The element behind each item, or the elements and attributes behind each key. */
  readonly nodes?: readonly XmlNode[] | ReadonlyMap<string, readonly XmlNode[]>;
  readonly layout?: ElementLayout;
  /**
   * Set on data that stands in for XML which its type cannot take. The walker refuses it, so that a union or `t.catch`
   * can act on that, and these issues are then reported in place of the walker's.
   */
  readonly causes?: readonly Issue[];
}

/** The context at a place, and how the nearest model around it treats keys. */
interface ReadPlace {
  readonly at: Context;
  readonly keys: Pick<Plan, "lenientKeys" | "rejectsUnknown">;
}

const STRAY_ATTRIBUTE =
  'a model with an xml: "text" field reads the text beside it; { unknownKeys: "ignore" } skips it';
const STRAY_IN_LIST = 'xml: { item } names the items of this list; { unknownKeys: "ignore" } skips the rest';
const NOT_TEXT =
  'got an element with elements in it; xml: { item: "…" } reads a wrapped list, and HTML must be in CDATA';

/** Turns elements into the JSON data that a type expects, for the walker to read. */
export class Conversion {
  readonly origins = new Map<unknown, Origin>();
  private readonly expectations: Expectations;

  constructor(private readonly root: Context) {
    this.expectations = new Expectations(root.policy, "read");
  }

  dataOf(node: XmlNode, type: AnyCodec): unknown {
    const call = this.root.options;
    const keys = { lenientKeys: hasLenientKeys({}, call), rejectsUnknown: rejectsUnknown({}, call) };
    return this.value(node, this.expectations.of(type), { at: this.root, keys });
  }

  /** The value that one element holds. */
  private value(node: XmlNode, expected: Expected, place: ReadPlace): unknown {
    const { scalars, lists, layouts } = expected;
    const { text, members, hasElements } = node;
    const hasText = !isWhiteSpace(text);
    const hasData = members.some((member) => !member.isMarkup || layouts.some((layout) => isDataIn(layout, member)));
    if (node.isNil) {
      // In <price currency="EUR" xsi:nil="true"/>, it is the text that is null.
      const holders =
        hasData || !expected.takesNull ? layouts.filter((layout) => takesNullText(layout, this.expectations)) : [];
      return holders.length ? this.object(node, closest(holders, members, false, this.expectations), place) : null;
    }
    if (!hasData) {
      const mayBeContainer = hasText ? layouts.some(textSlotOf) : lists.length + layouts.length > 0;
      if (!mayBeContainer) return scalarValue(scalars, text, place.at.bare);
      const scalar = fittingValue(scalars, text, place.at.bare);
      if (scalar !== FAIL) return scalar;
    }
    if (layouts.length) return this.object(node, closest(layouts, members, hasText, this.expectations), place);
    if (lists.length && (hasElements || !hasText)) return this.wrapped(node, undefined, expected, place);
    if (hasElements) {
      const details = { hint: NOT_TEXT, params: { expected: ["string"] } };
      return this.misfit(this.untyped(node, place), place.at, (at) => at.file("type", "must hold only text", details));
    }
    const attributes = members.filter(({ isMarkup }) => !isMarkup).map(({ key }) => key);
    return this.strays(node, attributes, STRAY_ATTRIBUTE, place) ?? scalarValue(scalars, text, place.at.bare);
  }

  /** An element that does not fit its type, as plain data: `migrate` may yet make sense of it. */
  private untyped(node: XmlNode, place: ReadPlace): unknown {
    return this.value(node, this.expectations.of(ANYTHING), place);
  }

  /** The list inside an element. Where no `item` names its items, every child element is one. */
  private wrapped(node: XmlNode, item: string | undefined, expected: Expected, place: ReadPlace): unknown {
    const isItem = ({ name, key, isAttribute }: XmlNode): boolean =>
      !isAttribute &&
      (item === undefined ||
        name === item ||
        key === item ||
        (place.keys.lenientKeys && foldKey(key) === foldKey(item)));
    const others = node.members.filter((member) => !member.isMarkup && !isItem(member)).map(({ key }) => key);
    if (!isWhiteSpace(node.text)) others.push(TEXT_KEY);
    return this.strays(node, others, STRAY_IN_LIST, place) ?? this.list(node.members.filter(isItem), expected, place);
  }

  private list(nodes: readonly XmlNode[], expected: Expected, place: ReadPlace): unknown[] {
    const items = nodes.map((node, index) => {
      place.at.path.push(index);
      const item = this.value(node, this.expectations.ofItem(expected, index), place);
      place.at.path.pop();
      return item;
    });
    this.origins.set(items, { nodes });
    return items;
  }

  /** An element that came more than once, where one was wanted. */
  private repeat(nodes: readonly XmlNode[], expected: Expected, place: ReadPlace): unknown {
    // A list of the values serves `migrate` and `t.separated`, but would pass for the items of a wrapped list.
    const data = expected.lists.length ? Symbol() : this.list(nodes, expected, place);
    const hint = expected.lists.length ? undefined : "a list type reads a repeated element";
    const details = { hint, line: nodes[1]?.line };
    return this.misfit(data, place.at, (at) => at.file("duplicate_key", "comes more than once", details));
  }

  /** The value of a key, from every element and attribute that has it. */
  private entry(nodes: readonly XmlNode[], slot: KeySlot | undefined, expected: Expected, place: ReadPlace): unknown {
    const { scalars, lists, layouts, takesNull } = expected;
    const first = nodes[0] as XmlNode;
    const item = typeof slot?.xml === "object" ? slot.xml.item : undefined;
    const repeats = lists.length > 0 && item === undefined;
    if (nodes.length > 1) return repeats ? this.list(nodes, expected, place) : this.repeat(nodes, expected, place);
    if (item !== undefined && !first.isNil && (first.hasElements || isWhiteSpace(first.text))) {
      return this.wrapped(first, item, expected, place);
    }
    if (!repeats) return this.value(first, expected, place);
    // One element is a list of one, unless the type also takes it alone.
    const isText = first.members.every(({ isMarkup }) => isMarkup);
    const mayBeObject = isText && !isWhiteSpace(first.text) ? layouts.some(textSlotOf) : layouts.length > 0;
    const isAlone = first.isNil ? takesNull : mayBeObject || (isText && fittingValue(scalars, first.text) !== FAIL);
    return isAlone ? this.value(first, { ...expected, lists: [] }, place) : this.list(nodes, expected, place);
  }

  /** `layouts` fit the element equally well. The first lays it out, and a key may hold what any of them expects. */
  private object(node: XmlNode, layouts: readonly ElementLayout[], outer: ReadPlace): Dictionary {
    const layout = layouts[0] as ElementLayout;
    const keys = layout.plan ?? outer.keys;
    const data: Dictionary = {};
    const members = membersByKey(node, layout, this.expectations);
    const inside = layout.plan ? insideObject(outer.at) : outer.at;
    const groups = new Set<unknown>([undefined]);
    const filled = new Set<KeySlot | undefined>();
    this.origins.set(data, { nodes: members, layout });
    for (const [key, nodes] of members) {
      const routes = layouts.map((each) => each.route(key));
      const slots = routes.filter((route) => typeof route === "object");
      const expected = this.expectations.of(...(slots.length ? slots.map(({ type }) => type) : [ANYTHING]));
      const field = slots[0]?.field;
      const at = insideSlot(routes[0], field ? insideField(field, false, inside) : inside);
      at.path.push(key);
      setOwn(data, key, this.entry(nodes, slots[0], expected, { at, keys }));
      at.path.pop();
      groups.add(slots[0]?.group);
      filled.add(slots[0]);
    }
    for (const slot of layout.slots) {
      const empty = !filled.has(slot) && groups.has(slot.group) ? emptyValue(slot, this.expectations) : undefined;
      if (empty !== undefined) setOwn(data, slot.key, empty);
    }
    return data;
  }

  /** Deals with unknown keys where the walker will see no object. Gives a misfit if they are refused. */
  private strays(node: XmlNode, names: readonly string[], hint: string, place: ReadPlace): unknown {
    if (!names.length) return undefined;
    const at = place.at.forKeys();
    const { onUnknownKey } = at.options;
    const distinct = [...new Set(names)];
    for (const key of onUnknownKey ? distinct : []) {
      const path = [...at.path, key].slice(0, at.shown);
      at.notices.push(() => onUnknownKey?.(path));
    }
    if (!place.keys.rejectsUnknown) return undefined;
    return this.misfit(this.untyped(node, place), at, () => {
      for (const key of distinct) at.file("unknown_key", "is not allowed", { hint }, key);
    });
  }

  /** Marks data that the walker will refuse, with the issues that `explain` files as the causes. */
  private misfit(data: unknown, at: Context, explain: (at: Context) => void): unknown {
    const before = at.issues.length;
    explain(at);
    this.origins.set(data, { ...this.origins.get(data), causes: at.issues.splice(before) });
    return data;
  }
}
