import { expect, test } from "vitest";
import manifest from "../../../package.json";
import { run } from "./run.js";

test.each([
  ["--help", "Usage: wireclass <command> [options]"],
  ["generate --help", "Usage: wireclass generate <samples...> --name <Class> [options]"],
  ["check -h", "Usage: wireclass check <module>#<Class> <files...> [options]"],
  ["migrate --help", "Usage: wireclass migrate <paths...> [options]"],
  ["help schema", "Usage: wireclass schema <module>#<Class> [options]"],
  ["format --nonsense --help", "Usage: wireclass format [files...] [options]"],
  ["--version", manifest.version],
])("%s answers on standard output", async (line, first) => {
  const { code, stdout, stderr } = await run(line.split(" "));
  expect([code, stdout.split("\n")[0], stderr]).toEqual([0, first, ""]);
});

test.each([
  ["", "name a command"],
  ["make", 'unknown command "make"; use generate, check, schema, format, annotate or migrate'],
  ["generate --name A", "name a sample file, or - for standard input"],
  ["generate -", "name the root class, as in --name Order"],
  ["generate - --name", "--name needs a value"],
  ["generate - --name --frozen", "--name needs a value"],
  ["generate - --name line-item", '"line-item" is not a class name with a capital first; try --name LineItem'],
  ["generate - --name Response", '"Response" would shadow a global or an import; try --name ApiResponse'],
  ["generate - - --name A", "standard input can be read only once"],
  ["generate absent.json --name A", "cannot read absent.json: there is no such file"],
  ["format .", "cannot read .: it is a folder"],
  ["format --sort", "unknown option --sort; use --indent, --compact, --sort-keys or --help"],
  ["format --compact=yes", "--compact takes no value"],
  ["format --indent -1", '--indent must be a number from 0 to 10, or tab, got "-1"'],
  ["format --indent 2 --compact", "--compact cannot be used with --indent; remove one"],
  ["check order.ts#Order", "name a model and a file, as in order.ts#Order order.json"],
  ["check order.ts a.json", 'name a model as <module>#<Class>, such as order.ts#Order, got "order.ts"'],
  ["schema absent.ts#Order", "cannot read absent.ts: there is no such file"],
  ["schema a.ts#A --target 7", '--target must be draft-2020-12, draft-07, openapi-3.0 or openapi-3.1, got "7"'],
])("%j is bad usage", async (line, message) => {
  const { code, stdout, stderr } = await run(line.split(" ").filter(Boolean));
  expect([code, stdout, stderr.split("\n")[0]]).toEqual([2, "", `wireclass: ${message}`]);
});
