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
 * Reads a checked value from XML text or bytes. A field is read from the child element or the attribute of its key, and
 * a list from the repeated element. Throws one `DecodeError` that lists every problem, with its line.
 */
export function fromXML<const S extends TypeLike>(type: S, input: XmlInput, options?: XmlReadOptions): Infer<S> {
  return orThrow(read("fromXML", type, input, options));
}

/** As `fromXML`, but gives `{ ok: true, value }` or `{ ok: false, error }` rather than throwing on bad input. */
export function tryFromXML<const S extends TypeLike>(
  type: S,
  input: XmlInput,
  options?: XmlReadOptions,
): DecodeResult<Infer<S>> {
  return read("tryFromXML", type, input, options);
}

/**
 * Writes a model, an array of models, or any value with the `type` option, as an XML document whose root element is
 * called `root`. What XML cannot hold, or what would not read back, is an `EncodeError`.
 */
export function toXML<T, Given extends string = never>(
  value: T,
  options: XmlWriteOptions<PropertyOf<T, Given>>,
): string {
  return writeXml("toXML", value, callOptions("toXML", options, XML_WRITE_RULES) ?? {})(parser);
}
