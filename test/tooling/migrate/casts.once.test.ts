import { describe, expect, test } from "vitest";
import { DecodeError } from "wireclass";
import { cleanUpProjects, loader, migrated, section } from "./project.js";

cleanUpProjects();

const USER = "export interface User {\n  id: number;\n  name?: string;\n}\n";
const withUser = (source) => ({ "user.ts": USER, "a.ts": `import type { User } from "./user";\n\n${source}\n` });

describe("the forms of a cast", () => {
  test.each([
    ["return JSON.parse(text) as User;", "return fromJSON(userType, text);"],
    ["return <User>JSON.parse(text);", "return fromJSON(userType, text);"],
    ["return JSON.parse(text) as unknown as User;", "return fromJSON(userType, text);"],
    ["const user: User = JSON.parse(text); return user;", "const user: User = fromJSON(userType, text); return user;"],
    ["return (await response.json()) as User;", "return fromJSON(userType, await response.text());"],
    ["return <User>await response.json();", "return fromJSON(userType, await response.text());"],
    [
      "const user: User = await response.json(); return user;",
      "const user: User = fromJSON(userType, await response.text()); return user;",
    ],
    ["return response.json() as Promise<User>;", "return response.text().then((text) => fromJSON(userType, text));"],
  ])("%s", async (old, expected) => {
    const { after } = await migrated(
      withUser(`export async function read(text: string, response: Response) {\n  ${old}\n}`),
    );
    expect(after["a.ts"]).toContain(`  ${expected}\n`);
    const read = (text) => loader(after)("a.ts").read(text, new Response(text));
    expect(await read('{"id": 1}')).toEqual({ id: 1 });
    await expect(read('{"id": "1"}')).rejects.toThrow(DecodeError);
  });

  test("a response is recognized through a function, and through a service that is injected", async () => {
    const { report } = await migrated(
      withUser(`const call = (url: string) => fetch(url);
class Http {
  async get(url: string) { return fetch(url); }
}
export class Users {
  constructor(private readonly http: Http) {}
  async one() { return (await (await call("/")).json()) as User; }
  async other() { return (await (await this.http.get("/")).json()) as User; }
}`),
    );
    expect(report).toContain("Converted 2 of 2 casts.");
  });

  test("no digit of a response is lost", async () => {
    const { after } = await migrated({
      "a.ts": "export const read = async (response: Response) => (await response.json()) as { id: bigint };\n",
    });
    expect(await loader(after)("a.ts").read(new Response('{"id": 9007199254740993}'))).toEqual({
      id: 9007199254740993n,
    });
  });
});

describe("the constant for a type", () => {
  const files = {
    ...withUser("export const one = (text: string) => JSON.parse(text) as User;"),
    "b.ts": 'import { User } from "./user";\n\nexport const all = (text: string) => JSON.parse(text) as User[];\n',
  };

  test("is written once, beside the type, which stays", async () => {
    const { after } = await migrated(files);
    expect(after["user.ts"]).toBe(`import { t, type Type } from "wireclass";

${USER}
export const userType: Type<User> = t.object({
  id: Number,
  name: t.optional(String),
}, { unknownKeys: "keep" });
`);
    expect(after["a.ts"] + after["b.ts"]).not.toContain("t.object");
    expect(loader(after)("b.ts").all('[{"id": 1}]')).toEqual([{ id: 1 }]);
  });

  test("is used again by a later run", async () => {
    const { again } = await migrated(files, { paths: ["user.ts", "a.ts"] });
    const { after } = await again(["."]);
    expect(after["user.ts"].match(/t\.object/g)).toHaveLength(1);
    expect(after["b.ts"]).toContain("fromJSON([userType], text)");
  });

  test("keeps unknown keys at every depth, so that reading, changing and saving loses none", async () => {
    const { after } = await migrated({
      "a.ts": `type Settings = { theme: string; editors: { tabs: number }[] };
export function darken(text: string) {
  const settings = JSON.parse(text) as Settings;
  settings.theme = "dark";
  return JSON.stringify(settings);
}
`,
    });
    expect(loader(after)("a.ts").darken('{"theme":"light","editors":[{"tabs":2,"wrap":null}],"new":{"a":[1]}}')).toBe(
      '{"theme":"dark","editors":[{"tabs":2,"wrap":null}],"new":{"a":[1]}}',
    );
  });

  test("can refer to itself, and be used while its module loads", async () => {
    const { after } = await migrated({
      "a.ts": `export const tree = JSON.parse('{"children": [{"children": []}]}') as Tree;
interface Tree { children: Tree[] }
`,
    });
    expect(after["a.ts"]).toContain("fromJSON(treeType");
    expect(loader(after)("a.ts").tree).toEqual({ children: [{ children: [] }] });
  });
});

test("a value that changes kind is reported", async () => {
  const { after, report } = await migrated(
    {
      "a.ts": "interface Post {\n  at: Date;\n}\nexport const read = (text: string) => JSON.parse(text) as Post;\n",
    },
    { flags: ["--dry-run"] },
  );
  expect(section(report, "Values that change")).toEqual([
    "a.ts:2: Post.at (Date): was plain JSON data, and is now converted to the declared type",
    expect.stringMatching(/^a.ts:4: JSON.parse as Post: an integer too large for a number is now a bigint/),
  ]);
  const { read } = loader((await migrated(after)).after)("a.ts");
  expect(read('{"at": "2024-06-01T00:00:00Z", "id": 9007199254740993}')).toEqual({
    at: new Date("2024-06-01T00:00:00Z"),
    id: 9007199254740993n,
  });
});

test.each([
  ["JSON.parse(text, (_, value) => value) as User", "JSON.parse has a reviver, which may change the values"],
  ["JSON.parse(text) as any", "any cannot be validated"],
  ["JSON.parse(text) as { extra: any }", "any cannot be validated"],
  ["JSON.parse(text) as { run(): void }", "run is a method, not data"],
  ["JSON.parse(text) as Missing", "Missing"],
  ["(await client.json()) as User", "cannot tell that client is a fetch Response; annotate it as Response"],
])("%s is reported and left alone", async (cast, reason) => {
  const files = withUser(`export const read = async (text: string, client: any) => ${cast};`);
  const { code, after, report } = await migrated(files);
  expect([code, after]).toEqual([0, files]);
  expect(section(report, "Left alone")).toEqual([expect.stringContaining(reason)]);
  expect(section(report, "Left alone")[0]).toMatch(/^a\.ts:3: /);
});

test.each([
  ["async function get<T>(url: string) { return (await (await fetch(url)).json()) as T; }", "Promise<Infer<S>>"],
  ["async function get<T>(url: string) { return JSON.parse(url) as T; }", "Promise<Infer<S>>"],
  ["function get<T>(url: string) { return JSON.parse(url) as T; }", "Infer<S>"],
])("a type parameter gets the signature to use: %s", async (source, result) => {
  const { report } = await migrated({ "a.ts": source });
  expect(section(report, "Left alone")).toEqual([
    expect.stringContaining(`change the signature to get<S extends TypeLike>(type: S, url: string): ${result},`),
  ]);
});

test("a JSON that is not the global one is not a cast", async () => {
  const { report } = await migrated(withUser('import JSON from "json5";\nexport const user = JSON.parse("") as User;'));
  expect(report).toBe("Found nothing to convert. No file was changed.\n");
});

test("comments, quotes, line ends and a byte-order mark stay", async () => {
  const { after } = await migrated({
    "a.ts":
      "\ufeffimport 'x'\r\n\r\n// Counts.\r\nexport const n = (s: string) => JSON.parse(/* raw */ s) as number[] // all\r\n",
  });
  expect(after["a.ts"]).toBe(
    "\ufeffimport 'x'\r\nimport { fromJSON } from 'wireclass'\r\n\r\n// Counts.\r\nexport const n = (s: string) => /* raw */ fromJSON([Number], s) // all\r\n",
  );
});
