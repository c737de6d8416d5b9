import { quote } from "../../runtime/core/messages.js";
import { command } from "./command.js";
import { documentsIn, type JsonDocument, validText } from "./documents.js";
import { BadData, BadUsage } from "./failure.js";
import { chunksOf, inputName, isLinesFile } from "./input.js";
import { laidOut, type Spacing } from "./layout.js";
import { write } from "./output.js";

function unitOf(indent: string = "2"): string {
  if (indent === "tab") return "\t";
  if (/^(?:\d|10)$/.test(indent)) return " ".repeat(Number(indent));
  throw new BadUsage(`--indent must be a number from 0 to 10, or tab, got ${quote(indent)}`);
}

function formatted(label: string, document: JsonDocument, layout: Spacing): string {
  try {
    return `${laidOut(validText(label, document), layout)}\n`;
  } catch (thrown) {
    if (!(thrown instanceof RangeError)) throw thrown;
    throw new BadData(`${label}:${document.line}: the document is too large to indent; use a smaller --indent`);
  }
}

/** `wireclass format`. */
export const format = command({
  summary: "Pretty-print or compact JSON and JSON Lines, without rounding numbers",
  help: `Usage: wireclass format [files...] [options]

Prints each document of the JSON or JSON Lines files with new white space.
Digits, escapes, duplicate keys and the order of keys stay as they are.
It reads standard input if you name no file, or the file -.

Options:
  --indent <n|tab>  The spaces for each level, from 0 to 10 (default: 2)
  --compact         Print each document on one line
  --sort-keys       Sort the keys of every object
`,
  flags: { indent: { type: "string" }, compact: { type: "boolean" }, "sort-keys": { type: "boolean" } },
  async run(files, given, { stdin, stdout }) {
    if (given.compact && given.indent !== undefined)
      throw new BadUsage("--compact cannot be used with --indent; remove one");
    if (!files.length && stdin.isTTY) throw new BadUsage("name a file to format, or - for standard input");
    const layout = { unit: given.compact ? "" : unitOf(given.indent), sortKeys: !!given["sort-keys"] };
    for (const file of files.length ? files : ["-"]) {
      const label = inputName(file);
      let count = 0;
      for await (const documents of documentsIn(chunksOf(file, stdin), label)) {
        count += documents.length;
        let text = "";
        let isOpen = true;
        try {
          for (const document of documents) text += formatted(label, document, layout);
        } finally {
          // What is printed before a bad document must not depend on where a chunk ends.
          if (text) isOpen = await write(stdout, text);
        }
        if (!isOpen) return 0;
      }
      if (!count && !isLinesFile(file)) throw new BadData(`${label}: the input is empty`);
    }
    return 0;
  },
});
