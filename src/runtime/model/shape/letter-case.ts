/** How property names are converted to JSON keys: a named style, or a function that receives the property name. */
export type LetterCase = "camel" | "pascal" | "snake" | "kebab" | "constant" | ((property: string) => string);

export const LETTER_CASE = '"camel"|"pascal"|"snake"|"kebab"|"constant"|function';

/** Splits a name into lower-case words. `URL` and `URLs` are one word each, and digits join the word before them. */
export function wordsOf(name: string): string[] {
  // The Unicode pattern takes longer to compile than a whole model does, so it is used only when needed.
  const wordEnd = /[^ -~]/.test(name)
    ? /([\p{Ll}\p{Lo}\d])(?=\p{Lu})|(\p{Lu})(?=\p{Lu}\p{Ll})(?!.s(?!\p{Ll}))/gu
    : /([a-z\d])(?=[A-Z])|([A-Z])(?=[A-Z][a-z])(?!.s(?![a-z]))/g;
  return name
    .replace(wordEnd, "$1$2 ")
    .toLowerCase()
    .split(/[\s_-]+/)
    .filter(Boolean);
}

/** The wire key of a property. Leading underscores are kept, since `_id` and `id` are different keys. */
export function recase(property: string, letterCase: LetterCase | undefined): string {
  if (typeof letterCase !== "string") return letterCase ? letterCase(property) : property;
  const words = wordsOf(property);
  const prefix = /^_*/.exec(property)?.[0];
  if (letterCase === "constant") return prefix + words.join("_").toUpperCase();
  if (letterCase === "snake" || letterCase === "kebab") return prefix + words.join(letterCase === "snake" ? "_" : "-");
  const capitalise = (word: string, index: number): string =>
    index || letterCase === "pascal" ? word.replace(/./u, (first) => first.toUpperCase()) : word;
  return prefix + words.map(capitalise).join("");
}

/** Normalizes a key for comparison in lenient mode: lower case, with no separators or spaces. */
export function foldKey(key: string): string {
  // Normalising takes quadratic time on a long run of combining marks, and no field has such a key.
  if (key.length > 200) return key;
  return key
    .normalize()
    .toLowerCase()
    .replace(/[\s_.-]/g, "");
}
