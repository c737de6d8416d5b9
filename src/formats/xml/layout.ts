import { throwDefinitionError } from "../../runtime/core/errors.js";
import { ARRAY, BOOLEAN, NULL, NUMBER, STRING } from "../../runtime/core/type.js";
import type { KeyTree } from "../../runtime/model/key-tree.js";
import { isLeaf, partOf } from "../../runtime/model/kinds.js";
import type { PlannedField } from "../../runtime/model/plan.js";
import type { Field } from "../../runtime/model/shape/field.js";
import { formsOf } from "../../runtime/types/resolve.js";
import { expectationsIn, type TextFormat, wireTypeOf } from "../text/describe.js";
import { ANYTHING, type Layout, type Slot, TEXT } from "../text/expected.js";
import { listText } from "./scalar.js";

type Direction = TextFormat["direction"];

export const xmlOptionOf = (slot: Slot | undefined): Field["options"]["xml"] => slot?.field?.options.xml;

/** The slot that takes an element's own text. */
export function textSlotOf({ slots }: Layout): Slot | undefined {
  return slots.find((slot) => xmlOptionOf(slot) === "text");
}

function optionProblem(field: Field, direction: Direction): string | undefined {
  const { xml } = field.options;
  if (!xml) return undefined;
  if (field.spread) return "xml cannot be used with flatten or rest; remove one";
  const type = wireTypeOf(field, direction);
  const takes = (forms: number): boolean => type.kind === "hooked" || (formsOf(type) & forms) > 0;
  if (typeof xml === "string") {
    if (takes(STRING | NUMBER | BOOLEAN)) return undefined;
    return `xml: "${xml}" holds only text; use a single value such as a string or a number, or t.separated for a list`;
  }
  if (typeof xml.item === "string" && takes(ARRAY)) return undefined;
  return 'xml: { item } must be the name of an element, as in { item: "car" }, and the field must be a list';
}

function checkOptions({ plan, flattened }: KeyTree<PlannedField>, direction: Direction): void {
  for (const { field } of plan[direction]) {
    const problem = optionProblem(field, direction);
    if (problem) throwDefinitionError(`${plan.shape.label}.${field.property}`, problem);
  }
  for (const inner of flattened.values()) checkOptions(inner, direction);
}

/** Checks that no two fields take the text of the same element. */
function checkOneText(label: string, { slots }: Layout): void {
  const [, second] = slots.filter((slot) => xmlOptionOf(slot) === "text");
  const problem = 'another field has xml: "text"; only one field can hold the text of an element';
  if (second) throwDefinitionError(`${label}.${second.field?.property}`, problem);
  for (const step of slots.flatMap((slot) => (slot.field ? [] : slot.expected().layouts))) checkOneText(label, step);
}

function xmlFormat(direction: Direction): TextFormat {
  return {
    direction,
    single(type, of) {
      if (type.kind === "separated") return { scalars: [listText(type.separator, () => of(partOf(type)).scalars)] };
      // `null` has no text: it is written as `xsi:nil`.
      return { scalars: !isLeaf(type) ? TEXT.scalars : type.forms === NULL ? [] : [type] };
    },
    afterTuple: ANYTHING,
    adjust(layout, tree) {
      const { label, fields } = tree.plan.shape;
      checkOptions(tree, direction);
      checkOneText(label, layout);
      // Text that is written but never read still needs its field's key, or it would be an unknown key.
      const field = fields.find(({ options, placement }) => options.xml === "text" && placement === "key");
      if (!field || direction === "written" || textSlotOf(layout)) return layout;
      return { ...layout, slots: [...layout.slots, { key: field.name, field, fields: [], expected: () => TEXT }] };
    },
  };
}

/** What a type expects in an XML document that is being read, and in one that is being written. */
export const expectedInReading = /* @__PURE__ */ expectationsIn(xmlFormat("read"));
export const expectedInWriting = /* @__PURE__ */ expectationsIn(xmlFormat("written"));
