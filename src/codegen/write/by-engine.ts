import { type Codec, NUMBER } from "../../runtime/core/type.js";
import { holdsType, isExact } from "../inner-types.js";
import type { Generated } from "../mode.js";
import { tuning } from "../tuning.js";
import { digitsMade, printData } from "./json-text.js";
import { sparseDataMade } from "./sparse.js";

/** Whether `JSON.stringify` is no good for a type: it writes digits that a number may not hold. */
function needsOwnText(codec: Codec): boolean {
  return isExact(codec) && codec.forms === NUMBER;
}

/**
 * The quicker of two writers of text for a type: the one from `makeText`, or the engine's printer on what the one from
 * `makeData` gives. A `t.unknown` or an encoder may turn out to hold bare digits, or objects may turn out to be
 * sparse, and then the first takes over.
 */
export function quickerPrinter(codec: Codec, makeText: () => Generated, makeData: () => Generated): Generated {
  if (!tuning.printsQuickly || holdsType(codec, needsOwnText)) return makeText();
  const writeData = makeData();
  let writeText: Generated | undefined;
  return (value, depth, call) => {
    if (writeText) return writeText(value, depth, call);
    const before = digitsMade() + sparseDataMade();
    const text = printData(writeData, value, depth);
    if (digitsMade() + sparseDataMade() !== before) writeText = makeText();
    return text;
  };
}
