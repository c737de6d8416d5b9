import { DecodeError, define } from "wireclass";
import { fromXML } from "wireclass/xml";
import { thrownBy } from "../../support/issues.js";

export const model = (fields, options?) => define(class Shape {}, fields, options);
export const attribute = (type, options?) => ({ type, xml: "attribute", ...options });
export const text = (type, options?) => ({ type, xml: "text", ...options });
export const wrapped = (type, item) => ({ type: [type], xml: { item } });

/** The issues of reading XML. */
export const xmlIssuesOf = (type, xml, options?) => thrownBy(DecodeError, () => fromXML(type, xml, options)).issues;
