import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { define } from "../dist/index-compiled.js";
import { calling, median, race } from "./race.js";

const SAMPLES = [
  [String, "some text"],
  [Number, 12.5],
  [Boolean, true],
  [Date, "2024-06-01T12:00:00Z"],
  [[String], ["a", "b"]],
];

/** A new model of 20 fields, with keys that no other has, and a value for it. */
function freshModel(serial) {
  const fields = Array.from({ length: 20 }, (_, index) => [
    `model${serial}Field${index}`,
    `model${serial}_field${index}`,
    ...SAMPLES[index % 5],
  ]);
  const Class = define(class {}, Object.fromEntries(fields.map(([property, , type]) => [property, type])), {
    letterCase: "snake",
  });
  return { Class, text: JSON.stringify(Object.fromEntries(fields.map(([, key, , value]) => [key, value]))) };
}

function timeFirstUse(serial) {
  const { Class, text } = freshModel(serial);
  const start = performance.now();
  Class.fromJSON(text);
  return performance.now() - start;
}

if (process.argv[2] === "--cold") console.log(timeFirstUse(0));
else {
  const { classReaders } = await import("./contenders/classes.js");
  const { outlineOf } = await import("./outline.js");
  const { Class, text } = freshModel(0);
  const { call } = await race({
    call: calling([[classReaders["class-transformer"](outlineOf(Class)), JSON.parse(text)]]),
  });
  const warm = median(Array.from({ length: 41 }, (_, index) => timeFirstUse(index + 1)));
  const cold = median(
    Array.from({ length: 11 }, () =>
      Number(execFileSync(process.execPath, [fileURLToPath(import.meta.url), "--cold"])),
    ),
  );
  console.log("| first use of a 20-field model | ms | in class-transformer calls |\n| --- | ---: | ---: |");
  console.log(`| after other models | ${warm.toFixed(2)} | ${Math.round(warm / call)} |`);
  console.log(`| the first in its process | ${cold.toFixed(2)} | ${Math.round(cold / call)} |`);
}
