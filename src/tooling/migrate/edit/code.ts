import type { Layout } from "../../annotations/emit/layout.js";

/** Source text that can be broken into lines. An array is its parts, one after another. */
export type Code = string | readonly Code[] | Group;

interface Group {
  readonly open: string;
  readonly items: readonly Code[];
  readonly close: string;
  /** Set for the statements of a block, which always get a line each. */
  readonly isBlock?: boolean;
}

const WIDTH = 100;

const present = (items: readonly (Code | undefined)[]): Code[] => items.filter((each) => each !== undefined);

export function call(callee: string, ...args: (Code | undefined)[]): Code {
  return { open: `${callee}(`, items: present(args), close: ")" };
}

export function list(items: readonly Code[]): Code {
  return { open: "[", items, close: "]" };
}

/** An object literal, or nothing if it would be empty. A key that starts with `...` is a spread, and has no value. */
export function object(entries: Iterable<readonly [string, Code | undefined]>): Code | undefined {
  const items = [...entries].flatMap(([key, value]): Code[] =>
    value === undefined ? [] : [key.startsWith("...") ? key : [`${key}: `, value]],
  );
  return items.length ? { open: "{", items, close: "}" } : undefined;
}

export function block(statements: readonly Code[]): Code {
  return { open: "{", items: statements, close: "}", isBlock: true };
}

/** Finds the calls, lists and objects in one line of generated source, so that it can be broken into lines. */
export function reflow(source: string): Code {
  const open: { open: string; items: Code[][] }[] = [{ open: "", items: [[]] }];
  for (const [token] of source.matchAll(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[\w$.\u01c3]*\(|\{ ?| ?\}|, |./gs)) {
    const top = open.at(-1) as (typeof open)[number];
    if (/^[^"']*[([{] ?$/.test(token)) open.push({ open: token.trim(), items: [[]] });
    else if (token === ", ") top.items.push([]);
    else if (!/^ ?[)\]}]$/.test(token)) top.items.at(-1)?.push(token);
    else {
      const items = top.items
        .filter((parts) => parts.length)
        .map((parts) => (parts.length === 1 ? (parts[0] as Code) : parts));
      open.pop();
      open.at(-1)?.items.at(-1)?.push({ open: top.open, items, close: token.trim() });
    }
  }
  return open[0]?.items[0] ?? source;
}

const isGroup = (code: Code | undefined): code is Group => typeof code === "object" && "items" in code;

/** The code on one line. A block is the exception: it starts with a line break, so that it never fits on one. */
export function flat(code: Code): string {
  if (!isGroup(code)) return typeof code === "string" ? code : code.map(flat).join("");
  const space = code.isBlock ? "\n" : code.open === "{" && code.items.length ? " " : "";
  return code.open + space + code.items.map(flat).join(", ") + space + code.close;
}

/** Prints code that starts at `column`, in a statement that is indented by `margin`. */
export function print(code: Code, layout: Layout, margin: string, column: number = margin.length): string {
  const fits = (text: string): boolean => !text.includes("\n") && column + text.length <= WIDTH;
  if (typeof code === "string" || fits(flat(code))) return flat(code);
  if (!isGroup(code)) {
    const columnAfter = (text: string): number =>
      text.includes("\n") ? text.length - text.lastIndexOf("\n") : column + text.length;
    return code.reduce<string>((text, part) => text + print(part, layout, margin, columnAfter(text)), "");
  }
  const { open, items, close, isBlock } = code;
  const last = items.at(-1);
  const head = open + items.slice(0, -1).reduce((text, item) => `${text}${flat(item)}, `, "");
  // Options in last place start on the line of their call.
  if (
    close === ")" &&
    isGroup(last) &&
    last.open === "{" &&
    (items.length === 1 || !head.startsWith(`${open}{`)) &&
    fits(head)
  )
    return head + print(last, layout, margin, WIDTH) + close;
  // So does the object of `t.object({ … }, options)`.
  const [first, second] = items;
  if (close === ")" && items.length === 2 && isGroup(first) && first.open === "{") {
    return `${open}${print(first, layout, margin, WIDTH)}, ${flat(second as Code)}${close}`;
  }
  const inner = margin + layout.indent;
  const lines = items.map(
    (item) => `${layout.newline}${inner}${print(item, layout, inner)}${isBlock ? layout.end : ","}`,
  );
  return items.length ? `${open}${lines.join("")}${layout.newline}${margin}${close}` : open + close;
}
