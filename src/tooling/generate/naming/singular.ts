const IRREGULAR = new Map(
  Object.entries({
    analyses: "analysis",
    children: "child",
    criteria: "criterion",
    diagnoses: "diagnosis",
    indices: "index",
    knives: "knife",
    matrices: "matrix",
    men: "man",
    people: "person",
    quizzes: "quiz",
    vertices: "vertex",
    women: "woman",
  }),
);

/** Endings and what replaces them. The first that fits is used. */
const ENDINGS: readonly [RegExp, string][] = [
  [/^(menu|sku|cpu|gpu|api|uri|emoji|wiki|kpi|poi)s$/, "$1"],
  [/(ss|us|is|series|species|news|alias|canvas|lens|analytics|^.s|^gas|^dns|^sms|^gps|^ios|^aws)$/, "$1"],
  [/(movie|cookie|calorie|selfie|zombie|^tie|^pie|cache|niche)s$/, "$1"],
  [/(.)ies$/, "$1y"],
  [/(ss|sh|ch|x|zz|status|^bus|bonus|campus|virus|alias|canvas|lens|hero|echo|tomato|potato)es$/, "$1"],
  [/(lea|shel|hal|wol)ves$/, "$1f"],
  [/s$/, ""],
];

/** The singular of an English noun in lower case. Any other word stays as it is. */
export function singular(word: string): string {
  const rule = ENDINGS.find(([ending]) => ending.test(word));
  return IRREGULAR.get(word) ?? ((rule && word.replace(...rule)) || word);
}

/** What one member of a collection is called: `line_items` holds a line item, and `users_by_id` a user. */
export function memberWords(words: readonly string[]): string[] {
  const end = words.findIndex((word, index) => index > 0 && /^(?:by|per|list|array|map)$/.test(word));
  const noun = end < 0 ? words : words.slice(0, end);
  const last = noun.at(-1) ?? "";
  if (noun.length > 1 && /^(?:added|removed|changed|updated|deleted|created)$/.test(last)) {
    return [last, ...memberWords(noun.slice(0, -1))];
  }
  if (/^(?:history|log|inventory|timeline|index)$/.test(last)) return [...noun, "entry"];
  return [...noun.slice(0, -1), singular(last)];
}
