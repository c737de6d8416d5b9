// One costly input, in a process of its own: costly-job <engine> <name> <divisor of its size>. It prints its figures
// as JSON. With no argument it prints the names.
import { configure } from "../../src/index-compiled.js";
import { COSTLY_INPUTS, outcomeOf } from "../../test/runtime/cost/costly-inputs.js";

function measure(engine: string, name: string, divisor: number): object {
  configure({ compile: engine === "generated" });
  const input = COSTLY_INPUTS[name];
  const size = input.size / divisor;
  // Through bytes, as it would come: V8 holds a string that was put together as a tree of its parts.
  const bytes = Buffer.from(input.text(size));
  const text = bytes.toString();
  const idle = process.memoryUsage.rss();
  const start = process.cpuUsage();
  const outcome = outcomeOf(() => input.read(text, size));
  const { user, system } = process.cpuUsage(start);
  const memory = process.resourceUsage().maxRSS * 1024 - idle;
  return { seconds: (user + system) / 1e6, memory, bytes: bytes.length, outcome, expected: input.outcome };
}

const [engine, name, divisor] = process.argv.slice(2);
console.log(JSON.stringify(engine ? measure(engine, name, Number(divisor)) : Object.keys(COSTLY_INPUTS)));
