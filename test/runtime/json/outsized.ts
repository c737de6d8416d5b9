// Run by limits.slow.test.ts in a process with a small heap. It prints the outcome of each case on a line.
import { writeFileSync } from "node:fs";
import { readFile, writeFile } from "../../../src/formats/files/index.js";
import { readArray, readLines } from "../../../src/formats/stream/index.js";
import { configure, define, fromJSON, fromPlain, patch, stringify, t, toJSON } from "../../../src/index-compiled.js";

configure({ compile: process.argv[2] === "generated" });

const MILLION = 1_000_000;
const ANY = { type: t.unknown() };
class Link {}
define(Link, { next: t.optional(() => Link) });
const Either = t.union(
  [() => Either],
  t.set(() => Either),
);

const deepText = (depth = MILLION) => "[".repeat(depth) + "]".repeat(depth);
const idBeside = (skipped) =>
  fromJSON(t.object({ id: BigInt }), `{"id":9007199254740993,"skipped":${skipped}}`, { strict: false }).id;
const deepLinks = () => `${'{"next":'.repeat(MILLION)}{}${"}".repeat(MILLION)}`;
const digits = () => "7".repeat(10 * MILLION);
const link = (next) => Object.assign(new Link(), { next });

function chain(wrap, innermost) {
  let value = innermost;
  for (let depth = 0; depth < MILLION; depth++) value = wrap(value);
  return value;
}

function loop(object) {
  object.next = object;
  return object;
}

function fromFile(name, text, type = t.unknown()) {
  writeFileSync(name, text);
  return readFile(type, name);
}

/** Long texts that almost match, on which a pattern that backtracks would not finish. */
function nearMisses() {
  const types = [Number, BigInt, Date, URL, Uint8Array, Boolean, t.decimal(), t.duration(), t.time(), t.uuid()];
  types.push(t.email(), t.bytes({ as: "hex" }), t.date({ as: "day" }), t.date({ pattern: "d/M/yyyy H:mm" }));
  const runs = ["1", "0", " ", "a", "a.", "a-", "=", "\n", "1.", "aB"].map((unit) => unit.repeat(MILLION / 4));
  const starts = ["", "1.", "1e", "P", "PT", "a@", "2024-01-01T00:00:00."];
  const texts = starts.flatMap((start) => runs.map((run) => `${start}${run}!`));
  const isRefused = (type, text) => {
    try {
      fromPlain(type, text, { strict: false });
      return false;
    } catch (error) {
      return /^(type|value)$/.test(error.issues[0].code);
    }
  };
  const keysAreIgnored = texts.every((text) => fromPlain(Link, { [text]: 1 }, { strict: false }) instanceof Link);
  return keysAreIgnored && types.every((type) => texts.every((text) => isRefused(type, text)));
}

const pairs = {
  "one exact id beside 20 MB of pairs": () => {
    const text = `{"id":9007199254740993,"pairs":[${"[1.5,2.5],".repeat(2 * MILLION)}[0,0]]}`;
    const { id, pairs } = fromJSON(t.object({ id: BigInt, pairs: [[Number]] }), text);
    return `${id}, ${pairs.length}`;
  },
};

const cases = {
  "deep text": () => fromJSON(t.unknown(), deepText()),
  "deep text in a model": () => fromJSON(Link, deepLinks()),
  "deep text in a union": () => fromJSON(Either, deepText()),
  "deep text that is cut off": () => fromJSON(t.unknown(), "[".repeat(MILLION)),
  "deep text with duplicateKeys": () => fromJSON(Link, deepLinks(), { duplicateKeys: "reject" }),
  "deep text with maxDepth raised": () => fromJSON(Link, deepLinks(), { maxDepth: 2 * MILLION }),
  "deep text in a patch": () => patch(new Link(), deepLinks()),
  "skipped deep text beside exact digits": () => idBeside(deepText(99_999)),
  "skipped text that is deeper still": () => idBeside(deepText(100_000)),
  "ten million brackets": () => fromJSON(t.unknown(), deepText(10 * MILLION)),
  "ten million open brackets": () => fromJSON(t.unknown(), "[".repeat(10 * MILLION)),
  "ten million skipped brackets": () => idBeside(deepText(10 * MILLION)),
  "a deep line": () => readLines(t.unknown(), deepText()).next(),
  "a deep item": () => readArray(t.unknown(), deepText()).next(),
  "deep JSON Lines": () => fromFile("a.jsonl", deepText(), [t.unknown()]),
  "deep YAML": () => fromFile("a.yaml", deepText()),
  "deep YAML blocks": () => fromFile("a.yaml", "- ".repeat(MILLION)),
  "deep TOML": () => fromFile("a.toml", `a = ${deepText()}`),
  "deep TOML keys": () => fromFile("a.toml", `${"a.".repeat(MILLION)}a = 1`),
  "a deep parsed value": () => fromJSON(Link, JSON.parse(deepLinks())),
  "a bare bigint": () => fromJSON(BigInt, digits()),
  "a quoted bigint": () => fromJSON(BigInt, `"${digits()}"`),
  "a bigint in unknown": () => fromJSON(t.unknown(), `[${digits()}]`),
  "a bigint by its exponent": () => fromJSON(BigInt, "1e999999999"),
  "a parsed bigint": () => fromPlain(BigInt, 1n << 33_000_000n),
  "a bigint in YAML": () => fromFile("a.yaml", digits(), BigInt),
  "a bigint in TOML": () => fromFile("a.toml", `a = ${digits()}`),
  "writing a bigint": () => stringify(1n << 33_000_000n, { type: BigInt }),
  "writing a deep model": () => stringify(chain(link, undefined)),
  "writing deep data": () =>
    toJSON(
      chain((value) => [value], 1),
      ANY,
    ),
  "writing a deep file": () => writeFile("a.yaml", chain(link, undefined)),
  "a parsed cycle": () => fromJSON(Link, loop({})),
  "a parsed cycle in unknown": () => fromJSON(t.unknown(), loop({})),
  "writing a cycle": () => stringify(loop(new Link())),
  "wrong items": () => fromJSON([Link], `[${"1,".repeat(MILLION)}1]`),
  "wrong items that are cut off": () => fromJSON([Link], `[${"[1],".repeat(2 * MILLION)}`),
  "wrong parsed items": () => fromJSON(t.set(Number), Array(MILLION).fill("x")),
  "wrong lines": () => fromFile("a.jsonl", "x\n".repeat(MILLION), [Link]),
  "repeated keys": () => fromJSON(Link, `{${'"next":{},'.repeat(MILLION)}"next":{}}`, { duplicateKeys: "reject" }),
  "writing wrong items": () => stringify(Array(MILLION).fill("x"), { type: [Number] }),
  "near misses": nearMisses,
};

for (const [name, run] of Object.entries(process.argv[3] === "pairs" ? pairs : cases)) {
  try {
    console.log(`${name}: ${await run()}`);
  } catch (error) {
    const found = error.issues ? `${error.issues.length} ${error.issues[0].code}` : error.message;
    console.log(`${name}: ${error.name}, ${found}`);
  }
}
