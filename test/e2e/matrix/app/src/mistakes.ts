// Only type-checked. If the declarations fell back to `any`, these lines would compile, and so fail the check.
import { field, fromJSON, Model, t } from "wireclass";
import { readLines } from "wireclass/stream";
import { Order } from "./models.js";

export class Wrong extends Model {
  // @ts-expect-error the type disagrees with the property
  @field(Number) name!: string;
  // @ts-expect-error the type needs t.optional
  @field(String) nickname?: string;
}

// @ts-expect-error an Order has no such property
Order.fromJSON("{}").missing;
// @ts-expect-error the members are dates
export const days: Set<string> = fromJSON(t.set(Date), "[]");
// @ts-expect-error the items are orders
export const names: AsyncIterable<string> = readLines(Order, [""]);
