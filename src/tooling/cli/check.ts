import { FORMAT_NAMES } from "../../formats/files/extensions.js";
import type { Issue, Path } from "../../runtime/core/errors.js";
import { checkFile } from "./check-file.js";
import { command, flagChoice } from "./command.js";
import { BadData, BadUsage, issueLine } from "./failure.js";
import { inputName } from "./input.js";
import { loadType } from "./load-type.js";
import { write } from "./output.js";
import { Progress } from "./progress.js";

/** Stops the check once nobody reads its findings. */
class OutputClosed {}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function dottedPath(at: string): Path {
  return at.split(".").map((step) => (/^\d+$/.test(step) ? Number(step) : step));
}

/** `wireclass check`. */
export const check = command({
  summary: "Validate data files against a model, and print each issue",
  help: `Usage: wireclass check <module>#<Class> <files...> [options]

Validates JSON, JSON Lines, YAML, TOML and XML files against an exported model or
type, and prints each issue with its file and path. Every line of JSON Lines is
one record, and so is every item of a JSON array. A file named - is standard input.
A TypeScript module is loaded with your project's tsx.

Options:
  --lenient              Read in lenient mode
  --unknown-keys <what>  reject or ignore the keys that the model does not declare
  --groups <a,b>         Also read the fields of these groups
  --at <data.items>      Check the items of the array at this path
  --format <name>        Read this format, whatever the file's extension is:
                         ${FORMAT_NAMES.join(", ")}
  --lines                The same as --format jsonl

Example:
  wireclass check order.ts#Order orders/*.json
`,
  flags: {
    lenient: { type: "boolean" },
    "unknown-keys": { type: "string" },
    groups: { type: "string" },
    at: { type: "string" },
    format: { type: "string" },
    lines: { type: "boolean" },
  },
  async run([reference, ...files], given, { stdin, stdout, stderr }) {
    if (!files.length) throw new BadUsage("name a model and a file, as in order.ts#Order order.json");
    const options = {
      strict: given.lenient ? false : undefined,
      unknownKeys: flagChoice("unknown-keys", given["unknown-keys"], ["reject", "ignore"]),
      groups: given.groups?.split(","),
    };
    if (given.lines && given.format) throw new BadUsage("--lines cannot be used with --format; remove one");
    const format = given.lines ? "jsonl" : flagChoice("format", given.format, FORMAT_NAMES);
    const at = given.at === undefined ? undefined : dottedPath(given.at);
    const type = await loadType(reference);
    const progress = new Progress(stderr);
    let [records, problems, unread] = [0, 0, 0];

    async function print(lines: string[]): Promise<void> {
      problems += lines.length;
      progress.clear();
      if (!(await write(stdout, `${lines.join("\n")}\n`))) throw new OutputClosed();
    }

    async function checkOne(file: string): Promise<void> {
      const record = (issues: readonly Issue[]): Promise<void> | undefined => {
        records++;
        return issues.length ? print(issues.map((issue) => issueLine(inputName(file), issue))) : undefined;
      };
      try {
        await checkFile(file, { type, options, format, at, stdin, progress, record });
      } catch (thrown) {
        if (thrown instanceof BadData) return print([thrown.message]);
        if (!(thrown instanceof BadUsage)) throw thrown;
        // The other files are still worth checking.
        stderr.write(`wireclass: ${thrown.message}\n`);
        unread++;
      }
    }

    try {
      for (const file of files) await checkOne(file);
    } catch (thrown) {
      if (thrown instanceof OutputClosed) return 1;
      throw thrown;
    }
    const scope = `${counted(records, "record")} in ${counted(files.length - unread, "file")}`;
    if (unread < files.length)
      stderr.write(`Checked ${scope}: ${problems ? counted(problems, "problem") : "no problems"}.\n`);
    return unread ? 2 : Math.min(problems, 1);
  },
});
