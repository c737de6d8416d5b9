import { asAnyCodec } from "../../runtime/model/kinds.js";
import { unwrap } from "../../runtime/types/wrappers/optional.js";
import { type Expectations, wantsList } from "./expected.js";
import { type ElementLayout, type KeySlot, textSlotOf } from "./layout.js";
import type { XmlNode } from "./node.js";

/** What a choice goes by: an element's members, or the entries of an object that is being written. */
export type NamedText = Pick<XmlNode, "name" | "key" | "text" | "isMarkup">;

/** The key under which a layout takes a member: its whole name where a field has that, prefix and all. */
export function keyIn(layout: ElementLayout, { name, key }: NamedText): string {
  return name !== key && (layout.plan?.keys.has(name) || layout.slots.some((slot) => slot.key === name)) ? name : key;
}

/** Whether a member is data to a layout. `xmlns` and `xsi:*` are only where a field names them. */
export function isDataIn(layout: ElementLayout, member: NamedText): boolean {
  return !member.isMarkup || layout.slots.some(({ key }) => key === member.name);
}

/** The few values that a slot can hold, where it is a tag, a literal or an enum. */
function listedValues({ field, type }: KeySlot): readonly unknown[] | undefined {
  const inner = type.kind === "layout" ? type : asAnyCodec(unwrap(type));
  return field?.tags ?? (inner.kind === "literal" || inner.kind === "enum" ? inner.values : undefined);
}

/** How far some members are from a layout, as counts of faults from the gravest down. */
function distance(
  layout: ElementLayout,
  members: readonly NamedText[],
  hasText: boolean,
  expectations: Expectations,
): number[] {
  let [wrongTags, rightTags, wrongValues, missing, unknown, leftEmpty] = [0, 0, 0, 0, 0, 0];
  const present = new Set<KeySlot>();
  for (const member of members) {
    if (!isDataIn(layout, member)) continue;
    const slot = layout.route(keyIn(layout, member));
    if (!slot) unknown++;
    if (typeof slot !== "object") continue;
    present.add(slot);
    const values = listedValues(slot);
    if (!values) continue;
    const text = member.text.trim().toLowerCase();
    const isAmong = values.some((value) => `${value ?? ""}`.trim().toLowerCase() === text);
    if (!slot.field?.isTag && values.length > 1) wrongValues += Number(!isAmong);
    else if (isAmong) rightTags++;
    else wrongTags++;
  }
  for (const slot of layout.slots) {
    if (!slot.required || slot.group || present.has(slot) || (hasText && slot.xml === "text")) continue;
    if (slot.xml === "text" || wantsList(expectations.of(slot.type))) leftEmpty++;
    else missing++;
  }
  if (hasText && !textSlotOf(layout)) unknown++;
  return [wrongTags, -rightTags, wrongValues, missing, unknown, leftEmpty];
}

function compare(a: readonly number[], b: readonly number[]): number {
  return a.map((count, index) => count - (b[index] as number)).find(Boolean) ?? 0;
}

/**
 * The layouts that some members fit best, in their order. This decides only what is a list, an attribute or text: the
 * walker still chooses the member of a union or of a tagged family.
 */
export function closest(
  layouts: readonly ElementLayout[],
  members: readonly NamedText[],
  hasText: boolean,
  expectations: Expectations,
): readonly ElementLayout[] {
  if (layouts.length < 2) return layouts;
  const distances = layouts.map((layout) => distance(layout, members, hasText, expectations));
  const least = distances.reduce((best, next) => (compare(next, best) < 0 ? next : best));
  return layouts.filter((_, index) => !compare(distances[index] as number[], least));
}
