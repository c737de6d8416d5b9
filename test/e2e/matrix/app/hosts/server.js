// Prints what the module named on the command line observes, and what became of its attempts to generate code.
import process from "node:process";
import { pathToFileURL } from "node:url";

let generatedCode = "off";

function watch(compile) {
  generatedCode = "refused";
  const compiled = compile();
  generatedCode = "on";
  return compiled;
}

globalThis.Function = new Proxy(Function, {
  apply: (target, _, args) => watch(() => target(...args)),
  construct: (Target, args) => watch(() => new Target(...args)),
});

const { observe } = await import(pathToFileURL(process.argv[2]).href);
console.log(JSON.stringify({ ...(await observe()), generatedCode }));
