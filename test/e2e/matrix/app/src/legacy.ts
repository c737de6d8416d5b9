import "reflect-metadata";
import { field, Model, serializable, stringify } from "wireclass";
import { Item } from "./models.js";
import { observeCommon, outcome } from "./observe.js";

@serializable
class Visit extends Model {
  @field() page!: string;
  @field() at!: Date;
  @field() item: Item = new Item();
}

export async function observe() {
  const text = '{"page":"/","at":"2024-06-01T02:00:00+02:00","item":{"sku":"A","unit_price":"1"}}';
  return { ...(await observeCommon()), dialect: outcome(() => stringify(Visit.fromJSON(text))) };
}
