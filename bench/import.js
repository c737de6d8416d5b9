// The CPU time to import the package in a new Node process, beside class-transformer.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { median } from "./race.js";
import { figure, printTable } from "./table.js";

const folders = { wireclass: "..", "class-transformer": "." };
const forms = { import: "module", require: "commonjs" };

function millisecondsTo(form, name) {
  const program = `const before = process.cpuUsage();
    ${form === "import" ? "await import" : "require"}("${name}");
    const { user, system } = process.cpuUsage(before);
    console.log((user + system) / 1000);`;
  const cwd = fileURLToPath(new URL(folders[name], import.meta.url));
  return Number(execFileSync(process.execPath, [`--input-type=${forms[form]}`, "--eval", program], { cwd }));
}

printTable(
  ["Loaded with", "wireclass, in ms", "class-transformer, in ms", "Ratio"],
  Object.keys(forms).map((form) => {
    const rounds = Array.from({ length: 31 }, () => Object.keys(folders).map((name) => millisecondsTo(form, name)));
    const [ours, theirs] = [0, 1].map((index) => median(rounds.map((round) => round[index])));
    return [`\`${form}\``, figure(ours), figure(theirs), figure(ours / theirs)];
  }),
);
