import { foldKey } from "../shape/letter-case.js";

/** Whether at most `budget` insertions, deletions, changes or swaps turn one word into the other. */
function isWithin(a: string, b: string, budget: number): boolean {
  if (a === b) return true;
  if (budget < 1 || Math.abs(a.length - b.length) > budget) return false;
  let same = 0;
  while (a[same] === b[same]) same++;
  const skipping = (inA: number, inB: number): boolean =>
    isWithin(a.slice(same + inA), b.slice(same + inB), budget - 1);
  const swapped = a[same] === b[same + 1] && a[same + 1] === b[same];
  return skipping(1, 1) || skipping(1, 0) || skipping(0, 1) || (swapped && skipping(2, 2));
}

/** The known key that an unknown one is most likely a misspelling of. */
export function closestKey(unknownKey: string, knownKeys: readonly string[]): string | undefined {
  const folded = foldKey(unknownKey);
  for (let budget = 0; budget <= Math.min(2, folded.length / 3); budget++) {
    const match = knownKeys.find((key) => isWithin(folded, foldKey(key), budget));
    if (match !== undefined) return match;
  }
  return undefined;
}
