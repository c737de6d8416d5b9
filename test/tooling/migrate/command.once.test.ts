import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { saveAll } from "../../../src/tooling/migrate/edit/save.js";
import { run } from "../cli/run.js";
import { cleanUpProjects, migrated, section, writeProject } from "./project.js";

cleanUpProjects();

const FILES = {
  "cast.ts": "export const read = (text: string) => JSON.parse(text) as string[];\n",
  "dto.ts": 'import { IsString } from "class-validator";\n\nexport class Dto {\n  @IsString() name: string;\n}\n',
};

test("without --from it converts both kinds, and a second run changes nothing", async () => {
  const { code, after, report, again } = await migrated(FILES);
  expect(code).toBe(0);
  expect(section(report, "Converted")).toEqual(["cast.ts:3: JSON.parse as string[]", "dto.ts:4: Dto"]);
  expect(report).toMatch(/\nConverted 1 of 1 class and 1 of 1 cast\. Changed 2 files\.\n/);
  expect(await again()).toEqual({
    code: 0,
    stderr: "",
    after,
    report: "Found nothing to convert. No file was changed.\n",
  });
});

test.each([
  ["casts", "cast.ts"],
  ["class-validator", "dto.ts"],
])("--from %s changes only %s", async (from, name) => {
  const { after } = await migrated(FILES, { flags: ["--from", from] });
  expect(Object.keys(FILES).filter((each) => after[each] !== FILES[each])).toEqual([name]);
});

test("--dry-run writes nothing, and gives the lines of the files as they are", async () => {
  const { after, report } = await migrated(FILES, { flags: ["--dry-run"] });
  expect(after).toEqual(FILES);
  expect(section(report, "Would convert")).toEqual(["cast.ts:1: JSON.parse as string[]", "dto.ts:3: Dto"]);
});

test("files outside the paths, in node_modules, and declaration files are not changed", async () => {
  const cast = FILES["cast.ts"];
  const files = { "other.ts": cast, "src/node_modules/a/index.ts": cast, "src/types.d.ts": cast };
  expect((await migrated(files, { paths: ["src"] })).after).toEqual(files);
});

describe("a file that cannot be read as TypeScript", () => {
  test("is reported and skipped, and the others are converted", async () => {
    const broken = "const a = JSON.parse(text) as string[];\nconst = ;\n";
    const { code, after, report } = await migrated({ ...FILES, "broken.ts": broken });
    expect([code, after["broken.ts"]]).toEqual([0, broken]);
    expect(section(report, "Left alone")).toEqual([
      expect.stringMatching(/^broken\.ts:2: the file: it does not parse/),
    ]);
    expect(report).toContain("Changed 2 files.");
  });

  test("keeps a class that it may extend from being converted", async () => {
    const broken = 'import { Dto } from "./dto";\nclass Child extends Dto { @IsInt() age: number;\n';
    const { after, report } = await migrated({ ...FILES, "broken.ts": broken });
    expect(after["dto.ts"]).toBe(FILES["dto.ts"]);
    expect(report).toContain("dto.ts:3: Dto: a file that mentions it does not parse");
  });

  test("keeps its bytes if they are not UTF-8", async () => {
    const bytes = Buffer.from(`// caf\u00e9\n${FILES["cast.ts"]}`, "latin1");
    const { folder, report } = await migrated({ "latin.ts": bytes });
    expect(readFileSync(join(folder, "latin.ts"))).toEqual(bytes);
    expect(section(report, "Left alone")).toEqual(["latin.ts:1: the file: it is not UTF-8"]);
  });
});

describe("saving", () => {
  const names = Array.from({ length: 40 }, (_, index) => `${index}.ts`);
  const prepare = () => {
    const folder = writeProject(Object.fromEntries(names.map((name) => [name, "old"])));
    return { folder, changes: names.map((name) => ({ path: join(folder, name), before: "old", after: "new" })) };
  };
  const textsOf = (changes) => [...new Set(changes.map(({ path }) => readFileSync(path, "utf8")))];

  test("restores the files that were written if a later one fails, and leaves no other file", async () => {
    const { folder, changes } = prepare();
    const failing = { path: join(folder, "gone", "a.ts"), before: "old", after: "new" };
    await expect(saveAll([...changes, failing])).rejects.toThrow(/there is no such file; no file was changed$/);
    expect(textsOf(changes)).toEqual(["old"]);
    expect(readdirSync(folder).sort()).toEqual([...names, "package.json", "tsconfig.json"].sort());
  });

  test("does not overwrite a file that was edited meanwhile", async () => {
    const { changes } = prepare();
    writeFileSync(changes[39].path, "edited");
    await expect(saveAll(changes)).rejects.toThrow("changed while the command ran; no file was changed");
    expect(textsOf(changes)).toEqual(["old", "edited"]);
  });

  test.skipIf(process.platform === "win32")("keeps a script executable", async () => {
    const { changes } = prepare();
    chmodSync(changes[0].path, 0o755);
    await saveAll(changes);
    expect([textsOf(changes), statSync(changes[0].path).mode & 0o777]).toEqual([["new"], 0o755]);
  });
});

test.each([
  ["migrate", "name the files or folders to migrate, such as src"],
  ["migrate absent", "cannot read absent: there is no such file"],
  ["migrate package.json", "package.json is not a TypeScript source file"],
  ["migrate absent --from zod", '--from must be class-validator or casts, got "zod"'],
])("%j is bad usage", async (line, message) => {
  expect(await run(line.split(" "))).toEqual({ code: 2, stdout: "", stderr: `wireclass: ${message}\n` });
});
