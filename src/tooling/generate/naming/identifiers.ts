import { wordsOf } from "../../../runtime/model/shape/letter-case.js";

// A compiler knows an older Unicode than the runtime may, so names keep to blocks that have long been complete.
const OUTSIDE_NAMES =
  /[^\w$\u00c0-\u086f\u0900-\u19ff\u1e00-\u1fff\u3041-\u30fa\u30fc\u4e00-\u9fef\uac00-\ud7a3]|[^$\p{ID_Continue}]/gu;

/** Whether a name can be a property without quotes. */
export function isSafeName(name: string): boolean {
  return /^[$_\p{ID_Start}]/u.test(name) && name.search(OUTSIDE_NAMES) < 0;
}

/** The words of any key, in lower case and fit for a name. A sign before a number is spelled out. */
export function keyWords(key: string): string[] {
  const signed = key.replace(/^\+(?=\d)/, "plus ").replace(/^-(?=\d)/, "minus ");
  return wordsOf(signed.replace(/['’]/g, "").replace(OUTSIDE_NAMES, " ").replaceAll("$", " "));
}

/** Words as one name in Pascal case. */
export function capitalised(words: readonly string[]): string {
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
}

/** The name itself if it is free, else the name with the first free number from 2. */
export function numbered(name: string, isFree: (name: string) => boolean): string {
  let candidate = name;
  for (let number = 2; !isFree(candidate); number++) candidate = `${name}${/\d$/.test(name) ? "_" : ""}${number}`;
  return candidate;
}
