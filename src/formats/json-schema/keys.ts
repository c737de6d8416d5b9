import { FAIL } from "../../runtime/core/type.js";
import { type KeyNode, type KeyTree, keyTreesOf } from "../../runtime/model/key-tree.js";
import { partOf } from "../../runtime/model/kinds.js";
import type { PlannedField } from "../../runtime/model/plan.js";
import type { ShapedCodec } from "../../runtime/model/shape/shape.js";
import { keepsUnknown } from "../../runtime/model/walk/kept-keys.js";
import { blankOnPath } from "../../runtime/model/walk/read.js";
import { unwrap } from "../../runtime/types/wrappers/optional.js";
import { accessKeywords, isAlwaysPresent, membersOf, planIn, type SchemaField, valueSchema } from "./fields.js";
import type { JSONSchema, SchemaTarget } from "./json-schema.js";
import { anyOf, given, nothing, orNull } from "./keywords.js";
import { variantsOf } from "./variants.js";
import type { View } from "./view.js";

/** The constraints of a shape on an object's keys. Those of a flattened shape are merged into the enclosing one's. */
class Keys {
  readonly properties = new Map<string, JSONSchema | Keys>();
  readonly required = new Set<string>();
  /** Constraints that involve several keys. */
  readonly rules: JSONSchema[] = [];
  /** Set to the target if this is an intermediate object of a `path` that may be `null`. */
  nullIn: SchemaTarget | undefined;

  /** `others` is for the keys that are not listed. */
  constructor(public others: JSONSchema | boolean = true) {}

  /** Builds the keywords. `foreign` keys belong to an enclosing shape, so `others` must not apply to them. */
  keywords(foreign: readonly string[] = []): JSONSchema {
    const { others, required, rules } = this;
    const isOpen = others === true || (others !== false && !Object.keys(others).length);
    const properties = [
      ...(isOpen ? [] : foreign).map((key) => [key, {}]),
      ...[...this.properties].map(([key, value]) => [key, value instanceof Keys ? value.schema() : value]),
    ];
    return given({
      properties: properties.length ? Object.fromEntries(properties) : undefined,
      required: required.size ? [...required] : undefined,
      additionalProperties: isOpen ? undefined : others,
      allOf: rules.length ? rules : undefined,
    });
  }

  schema(): JSONSchema {
    const schema = { type: "object", ...this.keywords() };
    return this.nullIn ? orNull(schema, this.nullIn) : schema;
  }
}

/** The part of an object that a flattened shape reads. */
interface KeySubset {
  /** The keys of the enclosing shapes, which it never sees. */
  readonly foreign: readonly string[];
  /** The only keys that it can receive. Unset if it also receives the unknown keys. */
  readonly offered?: readonly string[];
}

/** The types that a flattened field may hold. */
function flattenedBy({ field }: SchemaField): ShapedCodec[] {
  return variantsOf(unwrap(field.type));
}

/** The keys that some types know. For output, a key that is never written is not listed at all. */
function namesIn(owners: readonly ShapedCodec[], view: View): string[] {
  const writtenBy = (member: SchemaField): readonly string[] =>
    member.field.placement === "flatten" ? namesIn(flattenedBy(member), member.view) : member.field.names.slice(0, 1);
  const names = owners.flatMap((owner) =>
    view.input ? [...planIn(owner, view).keys.keys()] : membersOf(owner, view).flatMap(writtenBy),
  );
  return [...new Set(names)];
}

/** Adds a node of the key tree: a field's own key, or an intermediate object on the `path` of some fields. */
function addNode(keys: Keys, node: KeyNode<PlannedField>, members: readonly SchemaField[], view: View): void {
  const below = members.filter(({ field }) => node.fields.some(({ part }) => part.field === field));
  const [first] = below as [SchemaField];
  const aliases = (view.input && first.read?.names.slice(1)) || [];
  if (!aliases.length && below.some(isAlwaysPresent)) keys.required.add(node.key);
  if (!node.children.length) {
    keys.properties.set(node.key, valueSchema(first));
    if (aliases.length) addAliases(keys, first, aliases);
    return;
  }
  const inner = new Keys(view.input);
  if (view.input && below.every(({ read }) => read && blankOnPath(read, null, false) !== FAIL))
    inner.nullIn = view.target;
  keys.properties.set(node.key, inner);
  for (const child of node.children) addNode(inner, child, below, view);
}

/** Adds a field's aliases. Only the first key that is present is read, so the later ones may hold anything. */
function addAliases(keys: Keys, member: SchemaField, aliases: readonly string[]): void {
  const { field } = member;
  const choices = aliases.map((alias, index) => {
    const choice = new Keys();
    for (const earlier of aliases.slice(0, index)) choice.properties.set(earlier, nothing());
    choice.properties.set(alias, valueSchema(member));
    if (field.required || index < aliases.length - 1) choice.required.add(alias);
    keys.properties.set(alias, { description: `Another key for ${JSON.stringify(field.name)}.` });
    return choice.keywords();
  });
  keys.rules.push({ anyOf: [{ required: [field.name] }, ...choices] });
}

function addFlattened(keys: Keys, member: SchemaField, outer: KeySubset, outerView: View): void {
  const { field, owner, view } = member;
  const { shape } = planIn(owner, outerView);
  const collectsRest = shape.fields[shape.rest] === field;
  const variants = flattenedBy(member);
  const offered = namesIn(variants, view);
  const foreign = [...outer.foreign, ...namesIn([owner], outerView).filter((key) => !offered.includes(key))];
  const subset: KeySubset = collectsRest ? { foreign } : { foreign, offered };
  const choices: JSONSchema[] = [];
  if (variants.length === 1) {
    // List each key with those of the enclosing object, where tools look for it.
    const inner = keysOf(variants[0] as ShapedCodec, subset, view);
    for (const [key, schema] of inner.properties) keys.properties.set(key, schema);
    if (collectsRest) keys.others = inner.others;
    if (isAlwaysPresent(member) || !(inner.required.size || inner.rules.length)) {
      for (const key of inner.required) keys.required.add(key);
      keys.rules.push(...inner.rules);
      return;
    }
    inner.properties.clear();
    inner.others = true;
    choices.push(inner.keywords());
  } else {
    for (const key of offered) keys.properties.set(key, {});
    if (collectsRest) keys.others = true;
    for (const variant of variants) choices.push(keysOf(variant, subset, view).keywords(foreign));
  }
  if (!isAlwaysPresent(member)) {
    const absent = new Keys(!collectsRest);
    if (!collectsRest) for (const key of offered) absent.properties.set(key, nothing());
    choices.push(absent.keywords(foreign));
  }
  keys.rules.push(anyOf(choices));
}

function keysOf(owner: ShapedCodec, subset: KeySubset, view: View): Keys {
  const plan = planIn(owner, view);
  const keys = new Keys(keepsUnknown(plan) || (view.input && (plan.others !== "unknown" || !plan.rejectsUnknown)));
  const members = membersOf(owner, view);
  const [{ nodes }] = keyTreesOf(plan, view.input ? "read" : "written") as [KeyTree<PlannedField>];
  for (const member of members) {
    const { field } = member;
    const node = nodes.find(({ fields }) => fields[0].part.field === field);
    if (field.placement === "rest") keys.others = member.view.schemaOf(partOf(unwrap(field.type)));
    else if (field.placement === "flatten") addFlattened(keys, member, subset, view);
    else if (node) addNode(keys, node, members, view);
  }
  // A key that is skipped may hold anything.
  for (const key of view.input && !view.publisher ? plan.keys.keys() : []) {
    if (keys.properties.has(key)) continue;
    const written = plan.written.find(({ field }) => field.names.includes(key));
    keys.properties.set(key, written ? accessKeywords(written.field, false, true, view) : {});
  }
  for (const { property } of keepsUnknown(plan) ? plan.shape.fields : []) {
    if (!plan.keys.has(property)) keys.properties.set(property, nothing());
  }
  if (subset.offered) {
    // These are the keys of a flattened family's other classes.
    const otherKeys = keys.others ? [] : subset.offered.filter((key) => !keys.properties.has(key));
    for (const key of otherKeys) keys.properties.set(key, nothing());
    keys.others = true;
  }
  return keys;
}

/** The schema of one shape, as a whole object. */
export function shapeSchema(variant: ShapedCodec, view: View): JSONSchema {
  return keysOf(variant, { foreign: [] }, view).schema();
}
