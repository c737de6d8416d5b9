import { expect, test } from "vitest";
import { DecodeError } from "wireclass";
import { load, withImports } from "./application.js";
import { cleanUpProjects, migrated, section } from "./project.js";

cleanUpProjects();

const USER = `export class User {
  @IsString() name: string;
  @Exclude({ toPlainOnly: true }) @IsOptional() @IsString() password?: string;
  @Expose({ groups: ["admin"] }) @IsOptional() @IsString() email?: string;
}`;

/** The function `use` before and after the migration. */
async function migratedCall(source) {
  const files = { "a.ts": withImports(`${USER}\nexport const use = ${source};`) };
  const { after, report } = await migrated(files);
  return { report, old: load(files, "a.ts").use, now: load(after, "a.ts").use, text: after["a.ts"] };
}

test.each([
  "async (data: object) => { const user = plainToInstance(User, data); const errors = await validate(user); return errors.length ? errors.map((each) => each.property) : user.name; }",
  "(data: object) => { const user = plainToInstance(User, data); const errors = validateSync(user); return errors.length ? [errors[0].property] : user.name; }",
  "async (data: object) => { const user = plainToClass(User, data); try { await validateOrReject(user); } catch (errors: any) { return [errors[0].property]; } return user.name; }",
])("reading and validating become one step: %s", async (source) => {
  const { old, now, text } = await migratedCall(source);
  expect(text).not.toContain("class-transformer");
  for (const use of [old, now]) expect([await use({ name: "a" }), await use({ name: 1 })]).toEqual(["a", ["name"]]);
});

test("plainToInstance alone now validates, and the report says so", async () => {
  const { old, now, report } = await migratedCall("(data: object) => plainToInstance(User, data)");
  expect([now({ name: "a" }), now([{ name: "a" }]), old({ name: 1 })]).toEqual([
    { name: "a" },
    [{ name: "a" }],
    { name: 1 },
  ]);
  expect(() => now({ name: 1 })).toThrow(DecodeError);
  expect(report).toContain("plainToInstance checked nothing; this now throws a DecodeError for invalid data");
});

test("instanceToPlain becomes toJSON, and hides the same fields", async () => {
  const { old, now, text } = await migratedCall(`() => {
  const user = Object.assign(new User(), { name: "a", password: "secret", email: "e" });
  return [instanceToPlain(user), instanceToPlain(user, { groups: ["admin"] })];
}`);
  expect(text).toContain('toJSON(user, { groups: ["admin"] })');
  for (const use of [old, now]) expect(use()).toEqual([{ name: "a" }, { name: "a", email: "e" }]);
});

test("instanceToPlain of an unknown value stays, and so do the decorators that it needs", async () => {
  const { now, report } = await migratedCall(
    "(data: object, wrap: (user: User) => any) => instanceToPlain(wrap(plainToInstance(User, data)))",
  );
  expect(section(report, "Left alone")).toEqual([expect.stringContaining("instanceToPlain: the source does not show")]);
  expect(now({ name: "a", password: "secret" }, (user) => ({ user }))).toEqual({ user: { name: "a" } });
});

test("validate checks an instance that exists already", async () => {
  const files = {
    "a.ts": withImports(`class Tag { @IsString() name: any; }
export async function use(name: unknown) {
  const tag = new Tag();
  tag.name = name;
  return (await validate(tag)).length;
}`),
  };
  const { after } = await migrated(files);
  expect(after["a.ts"]).toContain("@field(String)");
  const { use } = load(after, "a.ts");
  expect([await use("a"), await use(1)]).toEqual([0, 1]);
});
