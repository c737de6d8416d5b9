import type { Context } from "../../runtime/core/context.js";
import { throwDefinitionError } from "../../runtime/core/errors.js";
import { ARRAY, BOOLEAN, NUMBER, STRING } from "../../runtime/core/type.js";
import { type AnyCodec, asAnyCodec, partOf } from "../../runtime/model/kinds.js";
import { type Plan, planOf, routeOf } from "../../runtime/model/plan.js";
import type { Field } from "../../runtime/model/shape/field.js";
import { flattenedShapes } from "../../runtime/model/shape/shape.js";
import { formsOf } from "../../runtime/types/resolve.js";
import { unknownType } from "../../runtime/types/unknown.js";
import { unwrap } from "../../runtime/types/wrappers/optional.js";

export type ReadOrWrite = "read" | "write";

/** The place of one key in an element. */
export interface KeySlot {
  readonly key: string;
  /** What stands there. A step on the way of a `path` is a layout. */
  readonly type: AnyCodec | ElementLayout;
  /** Absent for a step of a `path`, and for the entries of a record. */
  readonly field?: Field;
  readonly xml?: Field["options"]["xml"];
  readonly secret?: boolean;
  readonly required?: boolean;
  /** The optional flattened field that it belongs to. It is required only if some key of that field comes. */
  readonly group?: Field | undefined;
  /** Set where the data chooses the keys: in a record, a Map or `rest`. */
  readonly isOpen?: boolean;
}

/** The keys of one kind of object, with flattened models and paths laid out as they stand in XML. */
export interface ElementLayout {
  readonly kind: "layout";
  /** Absent for a record, which goes by the plan around it. */
  readonly plan?: Plan;
  readonly slots: readonly KeySlot[];
  /** Where a key leads; `undefined` if it is unknown. */
  route(key: string): KeySlot | "skip" | undefined;
}

export const ANYTHING: AnyCodec = asAnyCodec(unknownType);

/** The slot that takes an element's own text. */
export function textSlotOf({ slots }: ElementLayout): KeySlot | undefined {
  return slots.find(({ xml }) => xml === "text");
}

/** The context of a slot's value, which hides the keys that data chose inside an excluded field. */
export function insideSlot(slot: KeySlot | "skip" | undefined, at: Context): Context {
  if (typeof slot !== "object") return at.forKeys();
  const inner = slot.secret && !at.secret ? at.with({ secret: true }) : at;
  return slot.isOpen ? inner.forKeys() : inner;
}

/** The layout of a record, or of a Map that is written as an object. */
export function openLayout(type: AnyCodec): ElementLayout {
  const slot: KeySlot = { key: "", type, isOpen: true };
  return { kind: "layout", slots: [], route: () => slot };
}

/** A plan, with one plan chosen for each model that it flattens. A flattened tagged class offers several. */
interface Flattening {
  readonly plan: Plan;
  readonly inner: ReadonlyMap<Field, Flattening>;
}

const fieldsOn = (plan: Plan, side: ReadOrWrite): readonly { field: Field; secret: boolean }[] =>
  side === "read" ? plan.read : plan.written;

function flatteningsOf(plan: Plan, side: ReadOrWrite): Flattening[] {
  let flattenings: Flattening[] = [{ plan, inner: new Map() }];
  for (const { field } of fieldsOn(plan, side)) {
    if (!field.options.flatten) continue;
    const choices = flattenedShapes(field).flatMap((shape) => flatteningsOf(planOf(shape, plan.policy), side));
    flattenings = flattenings.flatMap(({ inner }) =>
      choices.map((choice) => ({ plan, inner: new Map(inner).set(field, choice) })),
    );
  }
  return flattenings;
}

/** A hook takes or gives any data, whatever the field's own type is. */
function typeOf({ type, options }: Field, side: ReadOrWrite): AnyCodec {
  return options[side === "read" ? "decoder" : "encoder"] ? ANYTHING : type;
}

function checkOption(label: string, field: Field, type: AnyCodec): void {
  const { xml } = field.options;
  const where = `${label}.${field.property}`;
  if (!xml) return;
  if (field.spread) throwDefinitionError(where, "xml cannot go with flatten or rest; remove one");
  if (typeof xml === "string") {
    if (!(formsOf(type) & (STRING | NUMBER | BOOLEAN))) {
      throwDefinitionError(
        where,
        `xml: "${xml}" holds only text; use a string, a number or the like, or t.separated for a list`,
      );
    }
  } else if (typeof xml.item !== "string" || !(formsOf(type) & ARRAY)) {
    throwDefinitionError(
      where,
      'xml: { item } takes the name of an element, as in { item: "car" }, and goes on a list',
    );
  }
}

/** Every field of a flattening, each under the first key of its path. */
function fieldSlots({ plan, inner }: Flattening, side: ReadOrWrite, around: Partial<KeySlot> = {}): KeySlot[] {
  return fieldsOn(plan, side).flatMap(({ field, secret }): KeySlot[] => {
    const type = typeOf(field, side);
    checkOption(plan.shape.label, field, type);
    const own = { secret: secret || !!around.secret, group: around.group };
    const flattened = inner.get(field);
    if (flattened) return fieldSlots(flattened, side, { ...own, group: field.required ? own.group : field });
    if (field.spread) return [{ ...own, key: "", field, type: partOf(unwrap(type)), isOpen: true }];
    return [{ ...own, key: field.name, field, type, xml: field.options.xml, required: field.required }];
  });
}

/** Gathers the fields whose paths go on past `depth` into one slot for each key there. */
function gathered(label: string, slots: readonly KeySlot[], depth: number): KeySlot[] {
  const keyOf = (slot: KeySlot): string => slot.field?.options.path?.[depth] ?? slot.key;
  const goesOn = (slot: KeySlot): boolean => (slot.field?.options.path?.length ?? 0) > depth + 1;
  const result = slots.filter((slot) => !goesOn(slot)).map((slot): KeySlot => ({ ...slot, key: keyOf(slot) }));
  const [, second] = result.filter((slot) => slot.xml === "text");
  if (second)
    throwDefinitionError(
      `${label}.${second.field?.property}`,
      'another field has xml: "text"; an element has one text',
    );
  for (const key of new Set(slots.filter(goesOn).map(keyOf))) {
    const below = gathered(
      label,
      slots.filter((slot) => goesOn(slot) && keyOf(slot) === key),
      depth + 1,
    );
    // The walker passes over the other keys along a path.
    const route = (name: string): KeySlot | "skip" => below.find((slot) => slot.key === name) ?? "skip";
    const required = below.some((slot) => slot.required);
    result.push({ key, type: { kind: "layout", slots: below, route }, required, group: below[0]?.group });
  }
  return result;
}

function layOut(flattening: Flattening, side: ReadOrWrite): ElementLayout {
  const all = gathered(flattening.plan.shape.label, fieldSlots(flattening, side), 0);
  const slots = all.filter((slot) => !slot.isOpen);
  const rest = all.find((slot) => slot.isOpen);
  const byKey = new Map(slots.map((slot) => [slot.key, slot]));

  function routeIn({ plan, inner }: Flattening, key: string): KeySlot | "skip" | undefined {
    const route = routeOf(plan, key);
    if (typeof route === "string") return route === "skip" ? route : undefined;
    const flattened = inner.get(route.field);
    return flattened ? routeIn(flattened, key) : route.field.spread ? rest : byKey.get(route.field.name);
  }

  if (side === "write") return { kind: "layout", plan: flattening.plan, slots, route: (key) => byKey.get(key) ?? rest };
  // Text that is written but never read must be skipped under its field's key, or it would be an unknown key.
  const unread = flattening.plan.shape.fields.find(
    ({ options, name }) => options.xml === "text" && !options.path && !byKey.has(name),
  );
  if (unread && !slots.some(({ xml }) => xml === "text")) slots.push({ key: unread.name, type: ANYTHING, xml: "text" });
  return { kind: "layout", plan: flattening.plan, slots, route: (key) => routeIn(flattening, key) };
}

/** The layouts of a plan: one, unless it flattens a tagged class. */
export function layoutsOf(plan: Plan, side: ReadOrWrite): ElementLayout[] {
  return flatteningsOf(plan, side).map((flattening) => layOut(flattening, side));
}
