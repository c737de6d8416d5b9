import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { Annotator } from "../annotations/annotate.js";
import { BuildError } from "../annotations/build-error.js";
import { diffOf } from "./annotate-diff.js";
import { command } from "./command.js";
import { BadData, BadUsage, fileFailure } from "./failure.js";
import { deliver, write } from "./output.js";

const HELP = `Usage: wireclass annotate <files...> [options]

Writes a @field for each property of each class that imports @serializable from
"wireclass/auto", and changes that import to "wireclass". The files then need no
build step. If you name a folder, its TypeScript files are annotated. If any type
cannot be read, no file is changed.

Options:
  --dry-run  Show the changes, and write nothing
`;

function filesAt(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path, { withFileTypes: true }).flatMap((entry) => {
    const isWanted = entry.isDirectory()
      ? !/^(\.|node_modules$)/.test(entry.name)
      : /(?<!\.d)\.([cm]?ts|tsx)$/.test(entry.name);
    return isWanted ? filesAt(join(path, entry.name)) : [];
  });
}

function readAll(operand: string): { file: string; path: string; text: string }[] {
  try {
    return filesAt(operand).map((file) => ({ file, path: realpathSync(file), text: readFileSync(file, "utf8") }));
  } catch (thrown) {
    throw fileFailure("read", operand, thrown);
  }
}

export const annotate = command({
  summary: "Write a @field for each property, so that no build step is needed",
  help: HELP,
  flags: { "dry-run": { type: "boolean" } },
  async run(operands, given, { stdout, stderr }) {
    if (!operands.length || operands.includes("-")) throw new BadUsage("name the files to annotate, or their folder");
    const files = new Map(operands.flatMap(readAll).map((each) => [each.path, each]));
    const annotator = new Annotator();
    const problems: string[] = [];
    const changes = [...files.values()].flatMap(({ file, path, text }) => {
      try {
        const annotated = annotator.annotate(path, text);
        return annotated === text ? [] : { file, path, text, annotated };
      } catch (thrown) {
        if (!(thrown instanceof BuildError)) throw thrown;
        problems.push(thrown.message);
        return [];
      }
    });
    if (problems.length) throw new BadData(`no file was changed\n${problems.join("\n")}`);
    for (const { file, text, annotated } of changes) {
      // Bytes that are not UTF-8 were read as U+FFFD, and would be written back as that.
      if (!readFileSync(file).equals(Buffer.from(text))) throw new BadData(`no file was changed\n${file} is not UTF-8`);
      if (given["dry-run"]) await write(stdout, diffOf(file, text, annotated));
    }
    for (const { file, annotated } of given["dry-run"] ? [] : changes) {
      await deliver(annotated, file, stdout);
      await write(stdout, `annotated ${file}\n`);
    }
    if (!changes.length) await write(stdout, "nothing to annotate\n");
    if (changes.some(({ path }) => annotator.leavesDecorators(path))) {
      await write(
        stderr,
        'note: with the target "esnext", tsc leaves decorators that Node cannot run; set it to "es2022"\n',
      );
    }
    return 0;
  },
});
