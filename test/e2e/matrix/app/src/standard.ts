import { field, Model, serializable, stringify } from "wireclass";
import { observeCommon } from "./observe.js";

@serializable
class Counter extends Model {
  @field(Number, { name: "count" }) #count = 0;
  @field(String) accessor label = "none";

  next(): number {
    return ++this.#count;
  }
}

export async function observe() {
  const counter = Counter.fromJSON('{"count":4,"label":"visits"}');
  return { ...(await observeCommon()), dialect: [counter.next(), stringify(counter)] };
}
