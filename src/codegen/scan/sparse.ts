import type { CodecOf } from "../../runtime/model/kinds.js";
import type { Input, Plan } from "../../runtime/model/plan.js";
import type { LayoutWatch } from "../layout-watch.js";
import type { Generated } from "../mode.js";
import { type Found, sparseMaker } from "../read/sparse.js";
import { giveUp, type Site } from "../site.js";
import { lines } from "../source.js";
import { fieldFunctions, insertInOrder } from "../sparse.js";
import { mayChooseType, scanField } from "./field.js";
import { finderOf } from "./key-tables.js";
import { Target } from "./tokens/keys.js";
import { skipValue } from "./tokens/structure.js";
import { bindCursor } from "./value.js";

interface Scanned extends Found {
  /** The rank of the key that gave the value. */
  rank: number;
}

function scannedAt(found: readonly Scanned[], index: number): Scanned | undefined {
  let place = found.length - 1;
  while (place >= 0 && (found[place] as Scanned).index > index) place--;
  return place >= 0 && (found[place] as Scanned).index === index ? found[place] : undefined;
}

/** The sparse scanner, for when an object is next. It shows each result to `watch`, if there is one. */
export function sparseScanner(
  site: Site,
  codec: CodecOf<"model" | "object" | "partial">,
  plan: Plan,
  watch?: LayoutWatch,
): Generated {
  // With no paths, each field that is read has a key of its own, so a target is its position among them.
  const keys = finderOf(plan);
  const make = sparseMaker(codec, plan);
  const scanners = fieldFunctions(site, plan.read, (inner, input) =>
    lines(bindCursor(inner), scanField(inner, plan, input, "value"), "return value;"),
  );
  return (_, depth, call) => {
    const found: Scanned[] = [];
    for (let target = keys.next(Target.Edge, depth); target !== Target.Edge; target = keys.next(target, depth)) {
      const { index, field } = plan.read[target] as Input;
      const { rank } = keys;
      const scan = scanners[target] as Generated;
      const earlier = scannedAt(found, index);
      if (earlier === undefined) insertInOrder(found, { index, value: scan(0, depth, call), rank });
      else if (!keys.replaces(earlier.rank)) skipValue();
      else if (mayChooseType(field)) giveUp();
      else Object.assign(earlier, { value: scan(0, depth, call), rank });
    }
    const result = make(found);
    watch?.isSparse(result, found.length);
    return result;
  };
}
