// A program written against release ed29f76, which names each export, option and value of an option that the release
// added for models and formats. It must go on compiling (../tsconfig.json) and running. Never change it.
import type { ClassOptions, DerivedModel, FieldOptions, Issue, ReadOptions, Settings, TypeLike } from "wireclass";
import {
  configure,
  define,
  field,
  fromJSON,
  fromPlain,
  fromTrusted,
  MergeModels,
  Model,
  OmitModel,
  PartialModel,
  PickModel,
  patch,
  stringify,
  t,
  tryFromJSON,
} from "wireclass";
import type { FormInput, FormSchema } from "wireclass/form";
import { formSchema, fromForm, toSearchParams, tryFromForm } from "wireclass/form";
import { type ReadFileOptions, readFile, type WriteFileOptions, writeFile } from "wireclass/node";
import { type JSONSchema, type SchemaOptions, standardSchema, toJSONSchema } from "wireclass/schema";
import { readArray, readLines } from "wireclass/stream";
import * as types from "wireclass/t";
import { fromXML, toXML, tryFromXML, type XmlWriteOptions } from "wireclass/xml";

class User extends Model {
  @field(String) name!: string;
  @field(t.integer({ min: 0 })) age = 36;
}

class Team extends Model {
  @field(String) team = "core";
}

type Branded = string & { readonly brand: "id" };

/** Reads a wire value with each new type, and with each new option of an older one. */
export function readEveryType(from: "wireclass" | "wireclass/t"): unknown[] {
  const { array, custom, date, email, file, json, object, separated, string, url, uuid, ...more } =
    from === "wireclass" ? t : types;
  const id: Branded = fromPlain(string<Branded>({ trim: true }), " a ");
  const upload: File = fromPlain(file({ maxSize: 9, types: ["text/*"] }), new File(["a"], "a", { type: "text/csv" }));
  const cases: [TypeLike, unknown][] = [
    [string({ case: "upper" }), "a"],
    [email({ trim: true, case: "lower" }), " A@example.com"],
    [uuid({ trim: true, case: "upper" }), "123e4567-e89b-12d3-a456-426614174000 "],
    [url(), "https://example.com"],
    [url({ protocols: ["wss"] }), "wss://example.com"],
    [more.enum({ A: "a" }, { by: "name" }), "A"],
    [more.enum({ A: "a" }, { by: "value" }), "a"],
    [more.catch(Number, 0), "a"],
    [array(Number, { skipInvalid: true }), [1, "a"]],
    [json([Number]), "[1]"],
    [separated(Number), "1,2"],
    [separated(Number, ";"), "1;2"],
    [date({ pattern: "EEE d MMM yyyy H:mm:ss.S XX" }), "Thu 1 Jan 1970 1:00:00.0 +0100"],
    [object({ a: more.optional(Number) }, { nulls: "absent" }), { a: null }],
    [custom(String, { decoder: Number, encoder: String, is: (value) => typeof value === "number" }), "7"],
    [more.partial(object({ a: Number, b: Number })), { a: 1 }],
  ];
  return [id, upload.size, ...cases.map(([type, wire]) => fromPlain(type, wire))];
}

/** Reads with each new option of a class and of a field. */
export function useEveryOption() {
  const base: ClassOptions = { tag: "kind", tagDefault: "a", nulls: "absent", migrate: ({ old }) => ({ size: old }) };
  const Base = define(class {}, { size: t.optional(Number) }, base);
  const Sub = define(class extends Base {}, {}, { tagValue: "a", tagAliases: ["b", 1, true] });
  const refusals: FieldOptions[] = [
    { type: String, message: "will not do", example: "a" },
    { type: String, message: { type: "is no text" } },
    { type: Number, validate: () => new Error("is unlucky") },
    { type: [Number], decoder: (wire) => [wire], validate: () => [new Error("a"), { message: "b", path: [0] }] },
  ];
  const Classes = [
    ...refusals.map((value) => define(class {}, { value })),
    define(class {}, { value: Number }, { validate: () => ({ message: "is too low", path: "value" }) }),
  ];
  const placed = (["attribute", "text", { item: "n" }] as const).map((xml) => {
    const Placed = define(class {}, { a: { type: typeof xml === "string" ? Number : [Number], xml } });
    return toXML(Placed.fromJSON({ a: typeof xml === "string" ? 1 : [1] }), { root: "r" }).replace(/<\?.*\?>\s*/, "");
  });
  return {
    tagged: [stringify(fromJSON(Base, '{"old":1}')), fromJSON(Base, '{"old":null}') instanceof Sub],
    issues: Classes.flatMap((Class) => tryFromJSON(Class, '{"value":13}').error?.issues ?? []).map(
      ({ path, message }) => `${path.join(".")}: ${message}`,
    ),
    placed,
  };
}

/** Makes each derived model, and an instance from a row. */
export function deriveEveryWay(): string[] {
  const Named: DerivedModel<{ name: string }> = PickModel(User, ["name"]);
  class Aged extends OmitModel(User, ["name"]) {}
  class Member extends MergeModels(User, Team) {}
  const changes: { name?: string; age?: number } = PartialModel(User).fromJSON("{}");
  const users: User[] = fromTrusted([User], [{ name: "Bo", tenant: 3 }]);
  const made = [Named.fromJSON('{"name":"Bo"}'), new Aged(), Member.fromValues({ name: "Bo" }), changes, users];
  return made.map((value) => stringify(value));
}

const READ_OPTIONS: ReadOptions = {
  ...{ strict: false, unknownKeys: "ignore", onUnknownKey() {}, duplicateKeys: "reject", groups: ["staff"] },
  ...{ maxDepth: 9, maxLength: 999, nulls: "absent" },
  onRecovered: (issue: Issue) => void issue,
  message: ({ rule, params, hint }: Issue) => (rule === "min" ? `${params?.min} ${hint}` : undefined),
};

/** Reads one user with every function that reads, and with every option. */
export async function readEveryWay(): Promise<(User | undefined)[]> {
  const json = '{"name":"Bo","age":null}';
  const xml = "<user><name>Bo</name></user>";
  const bytes = new TextEncoder().encode(xml);
  const data = new FormData();
  data.append("name", "Bo");
  const forms: FormInput[] = ["name=Bo", "?name=Bo", new URLSearchParams("name=Bo"), data, { name: "Bo" }];
  const schema: FormSchema<User> = formSchema(User, READ_OPTIONS);
  const users = [
    ...[fromJSON(User, json, READ_OPTIONS), patch(new User(), json, READ_OPTIONS)],
    ...forms.flatMap((form) => [fromForm(User, form, READ_OPTIONS), tryFromForm(User, form, READ_OPTIONS).value]),
    ...[xml, bytes, bytes.buffer].flatMap((input) => [
      fromXML(User, input, READ_OPTIONS),
      tryFromXML(User, input, READ_OPTIONS).value,
    ]),
    ...[schema, standardSchema(User, READ_OPTIONS)]
      .map((each) => each["~standard"].validate({ name: "Bo" }))
      .map((result) => (result.issues ? undefined : result.value)),
  ];
  for await (const user of readLines(User, json, READ_OPTIONS)) users.push(user);
  for await (const user of readArray(User, new Response(`[${json}]`), READ_OPTIONS)) users.push(user);
  return users;
}

/** Writes one user as a query, as XML and as each kind of file, with every option, and reads each back. */
export async function writeEveryWay(path: string): Promise<User[]> {
  const user = User.fromValues({ name: "Bo" });
  const common = { type: User, groups: ["staff"], omit: "defaults", exclude: ["age"] } as const;
  const params: URLSearchParams = toSearchParams(user, common);
  const layouts: XmlWriteOptions<"age">[] = [
    { ...common, root: "user", namespace: "urn:a", indent: 2, sortKeys: true, ascii: true },
    { root: "a:user", namespace: { a: "urn:a" }, indent: "\t", omit: "nulls" },
  ];
  const users = [fromForm(User, params), ...layouts.map((options) => fromXML(User, toXML(user, options)))];
  for (const format of ["json", "jsonc", "jsonl", "yaml", "toml", "xml"] as const) {
    const writing: WriteFileOptions<never> = { format, root: "user", namespace: "urn:a" };
    const reading: ReadFileOptions = { ...READ_OPTIONS, format };
    await writeFile(path, format === "jsonl" ? [user] : user, writing);
    users.push(...[await readFile(format === "jsonl" ? [User] : User, path, reading)].flat());
  }
  return users;
}

/** The members of results that a program reads with no cast. */
export interface Members {
  ok: ReturnType<typeof tryFromForm>["ok"];
  identity: Pick<FormSchema<User>["~standard"], "vendor" | "version" | "types">;
  reference: NonNullable<JSONSchema["$ref" | "$schema"]>["length"];
  definitions: NonNullable<JSONSchema["$defs" | "definitions"]>[string];
  components: NonNullable<JSONSchema["components"]>["schemas"];
  alternatives: NonNullable<JSONSchema["allOf" | "anyOf" | "oneOf"]>[number];
}

/** What the remaining names give. */
export function theRest() {
  const settings: Settings = { message: ({ rule, params }) => `${rule} ${JSON.stringify(params)}` };
  configure(settings);
  const translated = tryFromJSON(User, '{"name":"Bo","age":-1}').error?.issues[0]?.message;
  configure({ message: undefined });
  const options: SchemaOptions = { target: "openapi-3.1", nulls: "absent" };
  const converted = standardSchema(t.nullable(Number))["~standard"].jsonSchema.input({ target: "openapi-3.1" });
  return { translated, schemas: [toJSONSchema(t.object({ a: t.optional(Number) }), options).properties?.a, converted] };
}
