// Run by cost.slow.test.ts in a process with a small heap: costly-run <engine> <name> <size>. It prints the outcome.
import { configure, fromPlain, t } from "../../../src/index-compiled.js";
import { COSTLY_INPUTS, outcomeOf } from "./costly-inputs.js";

const [engine, name, size] = process.argv.slice(2);
configure({ compile: engine === "generated" });

/** A decoder that reads its own type again, for ever. */
function endlessDecoder(wireType, wire: unknown): unknown {
  const Endless = t.custom(wireType, { decoder: () => fromPlain(Endless, wire), encoder: (value) => value });
  return fromPlain(Endless, wire);
}

if (name === "an endless decoder") {
  console.log(outcomeOf(() => endlessDecoder(String, "a")));
  console.log(outcomeOf(() => endlessDecoder(Date, "2024-06-01T12:00:00Z")));
} else {
  const { text, read } = COSTLY_INPUTS[name];
  console.log(outcomeOf(() => read(text(Number(size)), Number(size))));
}
