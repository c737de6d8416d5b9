import { realpathSync, statSync } from "node:fs";
import { relative } from "node:path";
import { escapeControls } from "../../runtime/core/messages.js";
import { needPeers } from "../annotations/peers.js";
import { command, flagChoice } from "../cli/command.js";
import { BadUsage, fileFailure } from "../cli/failure.js";
import { write } from "../cli/output.js";
import { saveAll } from "./edit/save.js";
import { type Migration, migrate as migratePaths, SOURCES, type Source } from "./migrate.js";
import { isSource } from "./project/files.js";
import { type Locate, printReport } from "./report/print.js";

const HELP = `Usage: wireclass migrate <paths...> [options]

Rewrites TypeScript files to use wireclass. It converts casts such as
JSON.parse(text) as User, and classes that use class-validator or
class-transformer. Pass the folder that holds your whole application, so that
its ValidationPipe is converted together with its classes.

The report lists what was converted, each place where behaviour now differs,
and each thing that was left alone, with the reason. Commit your work first:
the files are changed in place.

Options:
  --from <source>  Convert only class-validator, or only casts (default: both)
  --dry-run        Print the report, and change no file

Example:
  wireclass migrate src --dry-run
`;

function realPathOf(operand: string): string {
  try {
    const path = realpathSync(operand);
    if (statSync(path).isDirectory() || isSource(path)) return path;
  } catch (thrown) {
    throw fileFailure("read", operand, thrown);
  }
  throw new BadUsage(`${escapeControls(operand)} is not a TypeScript source file`);
}

function run(operands: readonly string[], sources: readonly Source[]): Migration {
  try {
    return migratePaths(operands.map(realPathOf), sources);
  } catch (thrown) {
    throw fileFailure("read", (thrown as NodeJS.ErrnoException).path ?? "the project", thrown);
  }
}

/** `wireclass migrate`. */
export const migrate = command({
  summary: "Convert JSON.parse casts and class-validator classes to wireclass",
  help: HELP,
  flags: { from: { type: "string" }, "dry-run": { type: "boolean" } },
  async run(operands, given, { stdout }) {
    if (!operands.length || operands.includes("-"))
      throw new BadUsage("name the files or folders to migrate, such as src");
    const from = flagChoice("from", given.from, SOURCES);
    const isDryRun = !!given["dry-run"];
    needPeers("migrate", "oxc-parser", "oxc-resolver");
    const { changes, notes, lineOf } = run(operands, from ? [from] : SOURCES);
    if (!isDryRun) await saveAll(changes);
    const locate: Locate = (place) =>
      `${escapeControls(relative(process.cwd(), place.file.path))}:${lineOf(place, isDryRun ? "before" : "after")}`;
    await write(stdout, printReport(notes, locate, changes.length, isDryRun));
    return 0;
  },
});
