import { parseXml, XmlElement, XmlError, XmlText } from "@rgrove/parse-xml";
import { type DecodeResult, orThrow } from "../../runtime/api/read.js";
import { callOptions } from "../../runtime/api/root.js";
import type { PropertyOf } from "../../runtime/api/write.js";
import type { Infer, TypeLike } from "../../runtime/core/type.js";
import { checkNamespaces } from "./names.js";
import { XML_READ_RULES, XML_WRITE_RULES, type XmlReadOptions, type XmlWriteOptions } from "./options.js";
import type { XmlParser } from "./parse.js";
import { readXml } from "./read.js";
import { writeXml } from "./write.js";

export type { XmlWriteOptions };

/** XML as text, or as bytes in the encoding that it declares. */
type XmlInput = string | ArrayBufferView | ArrayBuffer;

const parser: XmlParser = { parseXml, XmlElement, XmlError, XmlText };

function read<T>(where: string, type: TypeLike, input: XmlInput, given: XmlReadOptions | undefined): DecodeResult<T> {
  const options: XmlReadOptions = callOptions(where, given, XML_READ_RULES) ?? {};
  checkNamespaces(where, options.namespaces);
  return readXml(parser, type, input, options) as DecodeResult<T>;
}

/**
 * Reads an XML document, as text or bytes, and returns a validated value: `fromXML(Order, xml)`.
 *
 * Each field is read from the child element or the attribute that has its name, and a list from a repeated element.
 * Invalid input throws one `DecodeError` that lists every problem, with its line number.
 */
export function fromXML<const S extends TypeLike>(type: S, input: XmlInput, options?: XmlReadOptions): Infer<S> {
  return orThrow(read("fromXML", type, input, options));
}

/** Like `fromXML`, but returns `{ ok: true, value }` or `{ ok: false, error }` instead of throwing on invalid input. */
export function tryFromXML<const S extends TypeLike>(
  type: S,
  input: XmlInput,
  options?: XmlReadOptions,
): DecodeResult<Infer<S>> {
  return read("tryFromXML", type, input, options);
}

/**
 * Writes a model, or an array of models, as an XML document: `toXML(order, { root: "order" })`. For any other value,
 * pass the `type` option. Throws an `EncodeError` if XML cannot hold a value, or if it would be read back as a
 * different one.
 */
export function toXML<T, Given extends string = never>(
  value: T,
  options: XmlWriteOptions<PropertyOf<T, Given>>,
): string {
  return writeXml("toXML", value, callOptions("toXML", options, XML_WRITE_RULES) ?? {})(parser);
}
