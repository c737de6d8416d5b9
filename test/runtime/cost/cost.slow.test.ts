// Nothing here is timed: a case counts work, or has a heap too small for waste.
// bench:scaling measures the same inputs.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { configure, fromJSON, t, tryFromJSON } from "wireclass";
import { fileNamed } from "../../formats/files/folder.js";
import { COSTLY_INPUTS, outcomeOf, sharedLevels } from "./costly-inputs.js";

const program = fileNamed("costly-run.mjs");
const entryPoints = [fileURLToPath(new URL("costly-run.ts", import.meta.url))];
buildSync({ entryPoints, outfile: program, bundle: true, format: "esm", platform: "node" });

function outcomeHere(name: string, size = COSTLY_INPUTS[name].size): string {
  const { text, read } = COSTLY_INPUTS[name];
  return outcomeOf(() => read(text(size), size));
}

afterEach(() => {
  vi.restoreAllMocks();
  configure({ compile: true });
});

describe.each(["walker", "generated"])("%s", (engine) => {
  beforeEach(() => configure({ compile: engine === "generated" }));

  function outcomeApart(megabytes: number, name: string, size = 0): string {
    const args = [`--max-old-space-size=${megabytes}`, program, engine, name, `${size}`];
    const { stdout, signal } = spawnSync(process.execPath, args, { encoding: "utf8", timeout: 60_000 });
    return signal ? `ended by ${signal}` : stdout.trim();
  }

  // With an eighth of the 512 MB that the full sizes must fit in, an eighth of the size or more tells the same, sooner.
  test.each([
    ["bigints written as 1e4299", 40_000, "DecodeError, limit"],
    ["opening brackets", 4_000_000, "DecodeError, limit"],
    ["matched brackets", 2_000_000, "DecodeError, limit"],
    ["brackets in a skipped value", 2_000_000, "DecodeError, limit"],
    ["untagged unions in an untagged union", 125_000, "125000"],
    ["a wide recursive union", 100_000, "100000"],
    ["dashes for bytes", 4_000_000, "DecodeError, value"],
    ["a 64-bit id beside number pairs", 250_000, "9007199254740993"],
    ["numbers below 500 levels of migrate", 200_000, "true"],
    ["skipped items, for onRecovered", 500_000, "500000"],
    ["skipped items 500 levels down, for onRecovered", 50_000, "50000"],
    ["unknown keys 500 levels down, for onUnknownKey", 50_000, "50000"],
    ["fromTrusted of objects that each hold the next twice", 100, "true"],
    ["the same as members of a union", 100, "true"],
  ])("in a heap of 64 MB: %s", (name, size, outcome) => {
    expect(outcomeApart(64, name, size)).toBe(outcome);
  });

  test("calls that a union has to hold meet a limit before they fill the heap", () => {
    expect(outcomeApart(512, "the same inside a union", 150_000)).toBe("DecodeError, limit");
  });

  test("the digits under nested migrations are searched once, not at each level", () => {
    const entries = vi.spyOn(Object, "entries");
    expect(outcomeHere("a decimal at each level of migrate", 300)).toBe("1234567890.12345678901234567890");
    expect(entries.mock.calls.length).toBeLessThan(10 * 300);
  });

  test("a decoder that calls itself for ever gives an error that can be caught", () => {
    expect(outcomeApart(512, "an endless decoder")).toMatch(/^\w+Error.*\n\w+Error.*$/);
  });

  test.each([
    ["an unknown key of combining marks", "DecodeError, unknown_key"],
    ["the same key in lenient mode", "read"],
  ])("a long key is not normalized, which takes quadratic time: %s", (name, outcome) => {
    const normalize = vi.spyOn(String.prototype, "normalize");
    expect(outcomeHere(name, 10_000)).toBe(outcome);
    expect(normalize.mock.contexts.filter((text) => text.length >= 10_000)).toHaveLength(0);
  });

  test("a long CJK host is refused before the URL parser, which takes quadratic time on it", () => {
    const parsers = [vi.spyOn(URL, "canParse"), vi.spyOn(URL, "parse")];
    expect(outcomeHere("a URL with a long CJK host", 10_000)).toMatch(/^DecodeError, (value|limit)$/);
    for (const parser of parsers) expect(parser.mock.calls.filter(([text]) => text.length > 10_000)).toHaveLength(0);
  });

  test("a long path in a URL is still read", () => {
    expect(fromJSON(URL, `"https://example.com/${"語".repeat(10_000)}"`).pathname).toHaveLength(90_001);
  });

  // V8 hashes a bigint by its lowest 64 bits, so each of these is compared with all before it.
  test.each(["a Set of multiples of 2⁶⁴", "a Map with such keys"])("colliding bigints meet a limit: %s", (name) => {
    expect(outcomeHere(name, 20_000)).toBe("DecodeError, limit");
  });

  test("as many bigints that do not collide are read", () => {
    const ids = Array.from({ length: 20_000 }, (_, index) => `${(1n << 100n) + BigInt(index)}`);
    expect(fromJSON(t.set(BigInt), JSON.stringify(ids)).size).toBe(20_000);
  });

  test("nesting past 100,000 is refused in a skipped value, and less is skipped", () => {
    expect(outcomeHere("brackets in a skipped value", 100_001)).toBe("DecodeError, limit");
    expect(outcomeHere("brackets in a skipped value", 99_000)).toBe("read");
  });

  test("a type that many levels share is looked at a few times, not once for each way to it", () => {
    let looks = 0;
    const counted = new Proxy(t.string(), {
      get(type, property) {
        looks++;
        return type[property];
      },
    });
    expect(fromJSON(sharedLevels(16, counted), "{}")).toEqual({});
    expect(looks).toBeLessThan(1000);
  });

  test("a late error under a recursive union costs little more at depth 400 than at depth 4", () => {
    const Nested = t.union(
      [() => Nested],
      t.set(() => Nested),
    );
    const lookUpsAt = (depth: number) => {
      const { get } = Map.prototype;
      let lookUps = 0;
      Map.prototype.get = function (key) {
        lookUps++;
        return get.call(this, key);
      };
      try {
        const { error } = tryFromJSON(Nested, `${"[".repeat(depth)}${"[],".repeat(4000)}1${"]".repeat(depth)}`);
        expect(error.issues).toMatchObject([{ code: "type", path: [...Array(depth - 1).fill(0), 4000] }]);
        return lookUps;
      } finally {
        Map.prototype.get = get;
      }
    };
    expect(lookUpsAt(400)).toBeLessThan(3 * lookUpsAt(4) + 20_000);
  });
});
