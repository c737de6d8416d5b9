import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

const FENCE = /^( *)```(.*)\n([\s\S]*?)^\1```$/gm;
const FLAGS = ["continued", "no-run", "standard", "legacy", "throws"];

export const readPage = (page) => readFileSync(join(root, page), "utf8").replaceAll("\r\n", "\n");

/** The README and the manual, as paths from the root. */
export const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"), { recursive: true }).map((name) => `docs/${name.replaceAll("\\", "/")}`),
].filter((page) => page.endsWith(".md") && existsSync(join(root, page)));

/** The ts blocks of a page, grouped into modules. `line` is that of the opening fence. */
export function modulesIn(markdown) {
  const modules = [];
  for (const { 2: info, 3: code, index } of markdown.matchAll(FENCE)) {
    const [language, ...flags] = info.trim().split(/\s+/);
    const line = markdown.slice(0, index).split("\n").length;
    if (language === "text" && flags.includes("output")) modules.at(-1).at(-1).output = code.trimEnd();
    if (language !== "ts" && language !== "typescript") continue;
    const unknown = flags.find((flag) => !FLAGS.includes(flag));
    if (unknown) throw new Error(`line ${line}: unknown flag ${unknown}; the flags are ${FLAGS.join(", ")}`);
    if (!flags.includes("continued")) modules.push([]);
    modules.at(-1).push({ line, flags, code });
  }
  return modules;
}

/** The anchors that GitHub gives a page's headings. */
function anchorsIn(markdown) {
  return [...markdown.replace(FENCE, "").matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

/** The relative links in a page's text that lead to no file, or to no heading in it. */
export function brokenLinks(page, markdown) {
  const prose = markdown.replace(FENCE, "").replace(/`[^`\n]*`/g, "");
  const links = [...prose.matchAll(/\]\((?!\w+:)([^)\s]+)\)/g)].map(([, link]) => link);
  return links.filter((link) => {
    const [file, anchor] = link.split("#");
    const target = file ? join(dirname(page), file) : page;
    if (file && !existsSync(join(root, target))) return true;
    return anchor && target.endsWith(".md") && !anchorsIn(file ? readPage(target) : markdown).includes(anchor);
  });
}
