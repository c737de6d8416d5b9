// Changes the types of fields that travel in a path, a query or a form, so that `fromForm` reads what OpenAPI's
// `style` and `explode` describe, and `toSearchParams` writes it.

import { quote } from "../../../runtime/core/messages.js";
import {
  type Check,
  childrenOf,
  classOf,
  type FieldNode,
  type LeafNode,
  type Note,
  type TypeNode,
  UNKNOWN,
} from "../module/form.js";
import { BINARY, STRING } from "../module/leaves.js";
import { sizeChecks } from "../module/size-checks.js";
import { alternativesOf, isSameType, simplestUnion } from "../module/union.js";
import type { Schema } from "../schema/schema.js";
import { mediaTypeOf } from "./operations.js";

/** What joins the items of a list that is sent as one value. */
const SEPARATORS: Readonly<Record<string, string>> = {
  form: ",",
  simple: ",",
  spaceDelimited: " ",
  pipeDelimited: "|",
};

const isList = ({ kind }: TypeNode): boolean => kind === "array" || kind === "tuple";
const isObject = ({ kind }: TypeNode): boolean => kind === "named" || kind === "record";
const isScalar = (type: TypeNode): boolean => alternativesOf(type).every((each) => !isList(each) && !isObject(each));
const isNull = (type: TypeNode): boolean => type.kind === "literal" && type.values.every((value) => value === null);
const isJson = (mediaType: string | undefined): boolean => /[/+]json\b/.test(mediaType ?? "");

/** A type with each alternative replaced. If none changes, it is the same type, and so an alias keeps its name. */
function mapAlternatives(type: TypeNode, change: (each: TypeNode, all: TypeNode[]) => TypeNode | []): TypeNode {
  const before = alternativesOf(type);
  const after = before.flatMap((each) => change(each, before));
  const isSame = after.length === before.length && after.every((each, index) => each === before[index]);
  return isSame ? type : (simplestUnion(after) ?? type);
}

function mapItem(type: TypeNode, change: (item: TypeNode) => TypeNode): TypeNode {
  if (type.kind !== "array") return type;
  const item = change(type.item);
  return item === type.item ? type : { ...type, item };
}

/**
 * Leaves out the alternatives that text cannot tell from another: `5` is also a string, and `tag=a` also a list.
 * They would never be read, and so could not be written.
 */
function distinctAsText(type: TypeNode, looksInside = true): TypeNode {
  return mapAlternatives(type, (each, all) => {
    if (isList(each)) return looksInside ? mapItem(each, (item) => distinctAsText(item, false)) : each;
    const isItem = (list: TypeNode): boolean =>
      list.kind === "array" && alternativesOf(list.item).some((item) => isSameType(item, each));
    const isNumberOrBoolean = each.kind === "leaf" && /^(?:number|bigint|boolean)$/.test(each.type);
    return (isNumberOrBoolean && all.includes(STRING)) || (!isObject(each) && all.some(isItem)) ? [] : each;
  });
}

/** `t.separated` has no option for `uniqueItems`. */
function uniqueCheck(item: TypeNode): Check {
  const hasObjects = alternativesOf(item).some(
    (each) => each.kind === "leaf" && /^(?:Date|Uint8Array)$/.test(each.type),
  );
  return {
    test: `new Set(${hasObjects ? "value.map((item) => JSON.stringify(item))" : "value"}).size === value.length`,
    rule: "unique",
    message: "must not contain duplicates",
    holds: (wire: unknown[]) => new Set(wire).size === wire.length,
  };
}

const withType = (field: FieldNode, type: TypeNode): FieldNode => (type === field.type ? field : { ...field, type });

const withWarning = (field: FieldNode, note: Note): FieldNode => ({ ...field, notes: [...field.notes, note] });

function hasListOfScalars(root: TypeNode): boolean {
  const types = new Set([root]);
  for (const type of types) {
    for (const each of alternativesOf(type)) {
      if (isList(each) && childrenOf(each).every(isScalar)) return true;
      const fields = each.kind === "named" ? classOf(each.target)?.fields : undefined;
      for (const inner of fields?.map((field) => field.type) ?? childrenOf(each)) types.add(inner);
    }
  }
  return false;
}

/** A field whose style no type can read. It holds the text as it was sent. */
function asText(field: FieldNode, place: Schema, style: string): FieldNode {
  const text = `${quote(field.key)} is kept as a string, because no type reads its value in the style ${quote(style)}`;
  const optional = field.optional || field.initializer !== undefined;
  return { ...field, type: STRING, optional, initializer: undefined, notes: [place.warning(text, "style")] };
}

/** The fields of an object whose keys are sent by themselves, with nothing to say which parameter they belong to. */
function spread(field: FieldNode, place: Schema): FieldNode[] | undefined {
  const [type, ...others] = alternativesOf(field.type).filter((each) => !isNull(each));
  const body = type?.kind === "named" ? classOf(type.target) : undefined;
  if (others.length || body?.tag !== undefined) return undefined;
  const text = `the keys of ${quote(field.key)} are read one by one, so the rules for the whole object are not checked`;
  const warned = (each: FieldNode): FieldNode => withWarning(each, place.warning(text, "spread"));
  if (type?.kind === "record") {
    const rest = { ...field, type: { ...type, checks: [] }, optional: false, rest: true, initializer: "{}" };
    return [type.checks?.length ? warned(rest) : rest];
  }
  const isRequired = !field.optional && !field.initializer;
  return body?.fields.map((inner) => {
    if (!isRequired && !inner.optional && !inner.initializer) return warned({ ...inner, optional: true });
    return body.rules?.some(({ choices }) => choices.flat().includes(inner.key)) ? warned(inner) : inner;
  });
}

/**
 * The fields for one value in a path, a query or a URL-encoded body. `place` is the parameter or the encoding object,
 * which has `style` and `explode`. Without one, an object has names with brackets, as most servers read it.
 */
export function styledFields(
  given: FieldNode,
  place: Schema | undefined,
  defaultStyle: "form" | "simple",
): FieldNode[] {
  if (!place) return [withType(given, distinctAsText(given.type))];
  const [media] = place.children("content");
  const contentType = media ? mediaTypeOf(media) : place.text("contentType");
  if (isJson(contentType)) return [withType(given, { kind: "json", item: given.type })];
  const field = withType(given, distinctAsText(given.type));
  if (contentType && !place.has("style") && !place.has("explode")) {
    return [media && !isScalar(field.type) ? asText(field, place, contentType) : field];
  }
  const style = place.text("style") ?? defaultStyle;
  // `deepObject` is `owner[login]=ada`, which is what the library does by itself.
  if (style === "deepObject") {
    const text = `toSearchParams repeats the name for a list in ${quote(field.key)}, but the server may need [0], [1]`;
    return [hasListOfScalars(field.type) ? withWarning(field, place.warning(text, "indices")) : field];
  }
  const separator = Object.hasOwn(SEPARATORS, style) ? SEPARATORS[style] : undefined;
  if (!separator) return [asText(field, place, style)];
  if (isScalar(field.type)) return [field];

  const alternatives = alternativesOf(field.type);
  const isExploded = style !== "simple" && (place.get("explode") ?? style === "form") === true;
  if (isExploded) {
    const isFlat = alternatives.every((each) => (isList(each) ? childrenOf(each) : [each]).every(isScalar));
    const fields = isFlat ? [field] : spread(field, place);
    const text = `${quote(field.key)} is read from names with brackets, because no type reads its value in the style ${quote(style)}`;
    return fields ?? [withWarning(field, place.warning(text, "brackets"))];
  }
  if (!alternatives.every((each) => isScalar(each.kind === "array" ? each.item : each))) {
    return [asText(field, place, style)];
  }
  const joined = (each: TypeNode): TypeNode | [] => {
    // A list reads any single value too.
    if (each.kind !== "array") return each.kind === "literal" ? each : [];
    const checks = [
      ...sizeChecks("Items", each.minItems, each.maxItems),
      ...(each.unique ? [uniqueCheck(each.item)] : []),
    ];
    return { kind: "array", item: each.item === UNKNOWN ? STRING : each.item, separator, checks };
  };
  const hasText = alternatives.includes(STRING);
  return [hasText ? asText(field, place, style) : withType(field, mapAlternatives(field.type, joined))];
}

/** The field for one part of a multipart body. Binary data is a file there, and an object is JSON. */
export function partField(field: FieldNode, encoding: Schema | undefined, file: LeafNode): FieldNode {
  if (isJson(encoding?.text("contentType"))) return withType(field, { kind: "json", item: field.type });
  let hasFile = false;
  const part = (type: TypeNode): TypeNode => {
    if (alternativesOf(type).every((each) => isObject(each) || isNull(each))) return { kind: "json", item: type };
    return mapAlternatives(type, (each) => {
      hasFile ||= each === BINARY;
      return each === BINARY ? file : isObject(each) ? { kind: "json", item: each } : each;
    });
  };
  const type = mapAlternatives(part(distinctAsText(field.type)), (each) => mapItem(each, part));
  if (!hasFile) return withType(field, type);
  const notes = field.notes.filter(({ text }) => !text.includes('"binary"'));
  // A file has no JSON form.
  return {
    ...field,
    type,
    notes,
    exclude: "output",
    initializer: undefined,
    optional: field.optional || !!field.initializer,
  };
}
