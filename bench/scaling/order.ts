import { define, t } from "../../src/index-compiled.js";

class Item {
  sku = "";
  price = 0;
}
define(Item, { sku: String, price: Number });

export class Order {
  orderId = 0;
  customer = "";
  placedAt = new Date(0);
  items: Item[] = [];
}
define(Order, { orderId: t.integer(), customer: String, placedAt: Date, items: [Item] }, { letterCase: "snake" });

/** About 200 bytes of JSON, different for each id. */
export function orderText(id: number): string {
  const items = `{"sku":"A-${id % 9973}-blue-large","price":${id % 500}.25},{"sku":"B-${id % 101}-red-small","price":7}`;
  return `{"order_id":${id},"customer":"Zoë Müller, São Paulo, no. ${id}","placed_at":"2024-06-01T12:00:00.000Z","items":[${items}]}`;
}

export function orderOf(id: number): Order {
  const items = [id % 9973, id % 101].map((code) => Object.assign(new Item(), { sku: `A-${code}-blue`, price: code }));
  return Object.assign(new Order(), { orderId: id, customer: `Zoë Müller, no. ${id}`, items });
}
