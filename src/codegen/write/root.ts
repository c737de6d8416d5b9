import { ownTypeOf } from "../../runtime/api/write.js";
import { resolveDeep } from "../../runtime/types/resolve.js";
import { type Generated, type Mode, remembered } from "../mode.js";
import { giveUp } from "../site.js";
import { quickerPrinter } from "./by-engine.js";
import { flattened, ITEMS_IN_A_PART } from "./json-text.js";
import { writerOf } from "./object.js";

/** The writer of a model's own class. */
function ownWriter(mode: Mode, value: unknown, asText: boolean): Generated {
  const roots = asText ? mode.textRoots : mode.dataRoots;
  const prototype = Object.getPrototypeOf(value);
  return (
    roots.get(prototype) ??
    remembered(roots, prototype, () => {
      const type = ownTypeOf(value);
      return type?.kind === "model" ? writerOf(mode, type, asText) : giveUp();
    })
  );
}

/** Writes an array of models, each as its own class. */
function listWriter(mode: Mode, asText: boolean): Generated {
  return (value, _, call) => {
    const items = value as unknown[];
    const data: unknown[] = new Array(asText ? 0 : items.length);
    let done = "";
    let part = "[";
    let prototype: unknown;
    let write: Generated = giveUp;
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (Object.getPrototypeOf(item) !== prototype) {
        prototype = Object.getPrototypeOf(item);
        write = ownWriter(mode, item, asText);
      }
      const written = write(item, 1, call);
      if (!asText) data[index] = written;
      else if (index % ITEMS_IN_A_PART || !index) part += index ? `,${written}` : written;
      else {
        done += flattened(part);
        part = `,${written}`;
      }
    }
    return asText ? `${done + part}]` : data;
  };
}

/** The writer of text for an array of models. The first item's class stands for all in choosing the quickest way. */
function listPrinter(mode: Mode, first: unknown): Generated {
  const type = ownTypeOf(first);
  const makeText = (): Generated => listWriter(mode, true);
  return type
    ? remembered(mode.listRoots, type, () => quickerPrinter(type, makeText, () => listWriter(mode, false)))
    : makeText();
}

/** The writer that a call starts from: that of the `type` option, or else of the value's own class. */
export function rootWriter(mode: Mode, value: unknown, type: unknown, asText: boolean): Generated {
  if (type !== undefined) return writerOf(mode, resolveDeep(type, ""), asText);
  if (!Array.isArray(value)) return ownWriter(mode, value, asText);
  return asText ? listPrinter(mode, value[0]) : listWriter(mode, false);
}
