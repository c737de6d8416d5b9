import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Readable, Writable } from "node:stream";
import { afterAll } from "vitest";
import { main } from "../../../src/tooling/cli/main.js";

/** Runs the command in this process. `input` is standard input: text, bytes, or a list of chunks. */
export async function run(args, input: unknown = "", terminal = {}) {
  const printed = { stdout: "", stderr: "" };
  const sink = (name) =>
    new Writable({
      write(chunk, _, done) {
        printed[name] += chunk;
        done();
      },
    });
  const stdin = Readable.from((Array.isArray(input) ? input : [input]).map((chunk) => Buffer.from(chunk)));
  const code = await main(args, { stdin, stdout: sink("stdout"), stderr: Object.assign(sink("stderr"), terminal) });
  return { code, ...printed };
}

/** The module that `generate` prints for some samples. A string is JSON text already. */
export async function generated(samples, name = "Root", ...flags) {
  const lines = samples.map((sample) => (typeof sample === "string" ? sample : JSON.stringify(sample)));
  const { code, stdout, stderr } = await run(["generate", "-", "--name", name, ...flags], lines.join("\n"));
  if (code) throw new Error(stderr);
  return stdout;
}

/** A folder that lasts for one test file. The function gives a path in it, and writes the content if there is any. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "wireclass-cli-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (name, content?) => {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    if (content !== undefined) writeFileSync(path, content);
    return path;
  };
}

/** Text in each encoding that the library reads. */
export function inEveryEncoding(text) {
  const utf32 = (value) => Buffer.from(Uint32Array.from([...value], (char) => char.codePointAt(0)).buffer);
  return ["", "\ufeff"].flatMap((mark) => [
    Buffer.from(mark + text),
    Buffer.from(mark + text, "utf16le"),
    Buffer.from(mark + text, "utf16le").swap16(),
    utf32(mark + text),
    utf32(mark + text).swap32(),
  ]);
}
