import { type Listener, Tokenizer } from "../../formats/stream/tokenizer.js";

/** How `laidOut` prints a document. */
export interface Spacing {
  /** The white space of one level; empty for a single line. */
  readonly unit: string;
  readonly sortKeys: boolean;
}

/** An array or object that is being printed. */
interface Container {
  readonly members: { readonly key: string; readonly text: string }[];
  /** The line end and indentation before its closing bracket. */
  readonly margin: string;
  /** The key of the member that comes next, as it was spelled; empty in an array. */
  key: string;
}

function sorted(members: Container["members"]): Container["members"] {
  const named = members.map(({ key, text }) => ({ key: JSON.parse(key) as string, text }));
  // The sort is stable, so of two equal keys the last still wins.
  return named.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)));
}

/**
 * Lays valid JSON text out anew. It moves tokens and never makes values of them, so every digit, escape and duplicate
 * key stays, and integer keys keep their place.
 */
export function laidOut(json: string, { unit, sortKeys }: Spacing): string {
  const colon = unit ? ": " : ":";
  const open: Container[] = [];
  let start = 0;
  let result = "";

  function enclose({ members, margin }: Container, closer: string): string {
    const opener = closer === "]" ? "[" : "{";
    const texts = (sortKeys && opener === "{" ? sorted(members) : members).map(({ text }) => text);
    return texts.length ? opener + margin + unit + texts.join(`,${margin}${unit}`) + margin + closer : opener + closer;
  }

  const listener: Listener = {
    startKey(offset) {
      start = offset;
    },
    endKey(offset, depth) {
      (open[depth - 1] as Container).key = json.slice(start, offset);
    },
    startValue(offset, depth) {
      start = offset;
      if (json[offset] !== "[" && json[offset] !== "{") return;
      open.push({ members: [], margin: unit && `\n${unit.repeat(depth)}`, key: "" });
    },
    endValue(offset, depth) {
      const closed = open.length > depth ? open.pop() : undefined;
      const text = closed ? enclose(closed, json.charAt(offset - 1)) : json.slice(start, offset);
      const parent = open.at(-1);
      if (parent) parent.members.push({ key: parent.key, text: parent.key ? parent.key + colon + text : text });
      else result = text;
    },
  };
  // The line end completes a number at the root.
  new Tokenizer(listener).push(`${json}\n`);
  return result;
}
