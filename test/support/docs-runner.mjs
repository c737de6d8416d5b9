// Runs the compiled modules of one page, and reports to its parent what each block printed, threw and claimed.
import { pathToFileURL } from "node:url";
import { format, inspect, isDeepStrictEqual } from "node:util";

const report = { printed: {}, threw: [], claimed: [], problems: [] };
let block;

console.log = (...values) => report.printed[block].push(format(...values));

globalThis.docs = {
  begin(line) {
    block = line;
    report.printed[block] = [];
  },
  claim(line, literal, value) {
    report.claimed.push(line);
    if (!isDeepStrictEqual(value, new Function(`return (${literal}\n)`)())) {
      report.problems.push(`line ${line}: the value is ${inspect(value, { depth: null, breakLength: Infinity })}`);
    }
    return value;
  },
  threw(error) {
    report.threw.push(block);
    console.log(`${error}`);
  },
};

for (const file of process.argv.slice(2)) {
  await import(pathToFileURL(file)).catch((error) => report.problems.push(`line ${block}: the block threw ${error}`));
}
// A block may have left a server listening.
process.send(report, () => process.exit());
