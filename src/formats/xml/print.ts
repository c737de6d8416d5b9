import type { Context } from "../../runtime/core/context.js";
import { quote } from "../../runtime/core/messages.js";
import type { Dictionary } from "../../runtime/core/objects.js";
import type { Codec } from "../../runtime/core/type.js";
import { Digits, indentation } from "../../runtime/json/print.js";
import { ANYTHING, type Expected, itemOf, type Slot } from "../text/expected.js";
import { insideKey, slotsFor } from "../text/keys.js";
import { expectedInWriting, xmlOptionOf } from "./layout.js";
import { closestLayouts, entryMember } from "./members.js";
import { type Declarations, FORBIDDEN, NAME } from "./names.js";
import { prefixOf, TEXT_KEY } from "./node.js";
import type { XmlWriteOptions } from "./options.js";
import { withSchemaSpelling } from "./scalar.js";

/** The element name for the items of a list at the root, or directly inside another list. */
const ITEM = "item";
/** Keys that XML reserves for attributes. */
const RESERVED = /^(?:xmlns$|(?:xmlns|xml|xsi):)/;
const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
// A parser turns a bare CR into LF, and in an attribute any line end or tab into a space.
const IN_TEXT = /[&<>\r]/g;
const IN_ATTRIBUTE = /[&<>"\t\n\r]/g;

/** An element that is being written. Its text and attributes are escaped already. */
interface Element {
  readonly name: string;
  readonly attributes: Map<string, string>;
  readonly children: Element[];
  text: string;
}

/** The context at a position, and the prefixes that the data itself has declared around it. */
interface PrintPlace {
  readonly at: Context;
  readonly prefixes: readonly string[];
  /** Set inside a field with a `decoder`, which gets the text as it is and so expects JSON's spelling. */
  readonly hasDecoder?: boolean;
}

const reference = (char: string): string => ENTITIES[char] ?? `&#${char.codePointAt(0)};`;

/** The text of a scalar; `undefined` for `null`, an array or an object. */
function scalarText(data: unknown): string | undefined {
  return data instanceof Digits ? data.text : typeof data === "object" ? undefined : `${data}`;
}

function textFor(data: unknown, { scalars }: Expected, { hasDecoder }: PrintPlace): string | undefined {
  return typeof data === "string" && !hasDecoder ? withSchemaSpelling(scalars, data) : scalarText(data);
}

function printElement({ name, attributes, children, text }: Element, unit: string, margin: string): string {
  const start = `<${name}${[...attributes].map(([key, value]) => ` ${key}="${value}"`).join("")}`;
  if (!text && !children.length) return `${start}/>`;
  // Indentation beside text would become part of it.
  const [inner, outer] = text || !margin ? ["", ""] : [margin + unit, margin];
  return `${start}>${text}${children.map((child) => inner + printElement(child, unit, inner)).join("")}${outer}</${name}>`;
}

/** Prints checked JSON data as an XML document. It files an issue for each key and character that XML cannot hold. */
export function printXml(
  data: unknown,
  type: Codec,
  options: XmlWriteOptions,
  declarations: Declarations,
  root: Context,
): string {
  function escaped(text: string, special: RegExp, at: Context): string {
    if (FORBIDDEN.test(text)) {
      const hint =
        "XML does not allow most control characters, or half of a surrogate pair; use Uint8Array for binary data";
      at.file("value", "has a character that XML cannot hold", { hint });
    }
    const safe = text.replace(special, reference);
    return options.ascii ? safe.replace(/\P{ASCII}/gu, reference) : safe;
  }

  function checkName(name: string, { at, prefixes }: PrintPlace): void {
    const prefix = prefixOf(name);
    if (!NAME.test(name) || (options.ascii && /\P{ASCII}/u.test(name))) {
      const hint = 'give the field another name; for keys that are data, use t.map(K, V, { as: "pairs" })';
      at.file("value", `is not a name that XML can hold${options.ascii ? " in ASCII" : ""}`, { hint });
    } else if (prefix !== "xmlns" && !prefixes.includes(prefix) && !declarations.use(prefix)) {
      const hint = `pass { namespace: { ${at.secret ? "prefix" : quote(prefix)}: "its URI" } }`;
      at.file("value", "has a prefix whose namespace is not known", { hint });
    }
  }

  function markNil({ attributes }: Element): void {
    declarations.use("xsi");
    attributes.set("xsi:nil", "true");
  }

  function items(name: string, list: readonly unknown[], expected: Expected, place: PrintPlace): Element[] {
    return list.map((item, index) => {
      place.at.path.push(index);
      const child = element(name, item, expected.lists.length ? itemOf(expected, index) : ANYTHING, place);
      place.at.path.pop();
      return child;
    });
  }

  function addEntry(parent: Element, key: string, value: unknown, slot: Slot | undefined, place: PrintPlace): void {
    const expected = slot?.expected() ?? ANYTHING;
    const text = textFor(value, expected, place);
    // Keys in a record or `rest` are data, so they must not declare a namespace or set `xsi:nil`.
    const isReserved = slot?.key !== undefined ? RESERVED.test(key) : prefixOf(key) === "xml" && text !== undefined;
    const xml = xmlOptionOf(slot) ?? (key === TEXT_KEY ? "text" : isReserved ? "attribute" : undefined);
    if (xml !== "text") checkName(key, place);
    // A value that cannot be written here, such as null in an attribute, is left out. The read-back check reports that.
    if (xml === "text" && value === null) markNil(parent);
    else if (xml === "text") parent.text += escaped(text ?? "", IN_TEXT, place.at);
    else if (xml === "attribute") {
      if (text !== undefined) parent.attributes.set(key, escaped(text, IN_ATTRIBUTE, place.at));
    } else if ([key, xml?.item].some((name = "") => prefixOf(name) === "xmlns"))
      place.at.issue("value", "is not a name that an XML element can have");
    else if (Array.isArray(value) && !xml)
      for (const item of items(key, value, expected, place)) parent.children.push(item);
    else {
      if (xml) checkName(xml.item, place);
      parent.children.push(element(key, value, expected, place, xml?.item));
    }
  }

  function addEntries(
    parent: Element,
    object: Dictionary,
    { layouts }: Expected,
    { at, prefixes: outer, hasDecoder = false }: PrintPlace,
  ): void {
    const keys = options.sortKeys ? Object.keys(object).sort() : Object.keys(object);
    const members = keys.map((key) => entryMember(key, scalarText(object[key]) ?? ""));
    const closest = closestLayouts(layouts, members, false).slice(0, 1);
    const declared = keys.filter((key) => prefixOf(key) === "xmlns" && scalarText(object[key]));
    const prefixes = [...outer, ...declared.map((key) => key.slice("xmlns:".length))];
    for (const key of keys) {
      const slots = slotsFor(closest, key);
      const place = {
        at: insideKey(slots, at),
        prefixes,
        hasDecoder: hasDecoder || !!slots[0]?.field?.options.decoder,
      };
      at.path.push(key);
      addEntry(parent, key, object[key], slots[0], place);
      at.path.pop();
    }
  }

  function element(name: string, value: unknown, expected: Expected, place: PrintPlace, item: string = ITEM): Element {
    const children = Array.isArray(value) ? items(item, value, expected, place) : [];
    const made: Element = {
      name,
      attributes: new Map(),
      children,
      text: escaped(textFor(value, expected, place) ?? "", IN_TEXT, place.at),
    };
    if (value === null) markNil(made);
    else if (scalarText(value) === undefined && !Array.isArray(value))
      addEntries(made, value as Dictionary, expected, place);
    return made;
  }

  const top = element(options.root, data, expectedInWriting(type, root.policy), { at: root, prefixes: [] });
  if (!top.attributes.has(`xmlns:${prefixOf(options.root)}`)) checkName(options.root, { at: root, prefixes: [] });
  const namespaces = [...declarations.declared].map(([prefix, uri]): [string, string] => [
    prefix ? `xmlns:${prefix}` : "xmlns",
    escaped(uri, IN_ATTRIBUTE, root),
  ]);
  const unit = indentation(options.indent);
  const margin = unit && "\n";
  const body = printElement({ ...top, attributes: new Map([...namespaces, ...top.attributes]) }, unit, margin);
  return `<?xml version="1.0" encoding="UTF-8"?>${margin}${body}`;
}
