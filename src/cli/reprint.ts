/** How `reprint` lays a document out. */
export interface Layout {
  /** The white space of one level; empty for a single line. */
  readonly unit: string;
  readonly sortKeys: boolean;
}

const BARE_VALUE = /[^\s,\]}]+/y;

/**
 * Lays valid JSON text out anew. It moves tokens and never makes values of them, so every digit, escape and duplicate
 * key stays, and integer keys keep their place.
 */
export function reprint(text: string, { unit, sortKeys }: Layout): string {
  const colon = unit ? ": " : ":";
  let offset = 0;

  function peek(): string {
    while (text.charCodeAt(offset) <= 0x20) offset++;
    return text.charAt(offset);
  }

  function string(): string {
    const start = offset++;
    for (let code = 0; code !== 0x22; offset += code === 0x5c ? 2 : 1) code = text.charCodeAt(offset);
    return text.slice(start, offset);
  }

  function container(opener: string, margin: string): string {
    const closer = opener === "[" ? "]" : "}";
    const inner = margin + unit;
    const isSorted = sortKeys && opener === "{";
    const keys: string[] = [];
    let members: string[] = [];
    for (offset++; peek() !== closer; ) {
      let key = "";
      if (opener === "{") {
        key = string();
        if (isSorted) keys.push(key.includes("\\") ? JSON.parse(key) : key.slice(1, -1));
        key += colon;
        peek();
        offset++;
      }
      members.push(key + value(inner));
      if (peek() === ",") offset++;
    }
    offset++;
    if (isSorted) {
      // The sort is stable, so of two equal keys the last still wins.
      const keyed = members.map((member, index) => ({ member, key: keys[index] as string }));
      members = keyed.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key))).map(({ member }) => member);
    }
    return members.length ? opener + inner + members.join(`,${inner}`) + margin + closer : opener + closer;
  }

  function value(margin: string): string {
    const first = peek();
    if (first === '"') return string();
    if (first === "[" || first === "{") return container(first, margin);
    const start = offset;
    BARE_VALUE.lastIndex = start;
    BARE_VALUE.test(text);
    offset = BARE_VALUE.lastIndex;
    return text.slice(start, offset);
  }

  return value(unit && "\n");
}
