import { once } from "node:events";
import type { Server } from "node:http";
import { fileURLToPath } from "node:url";
import { serve } from "@hono/node-server";
import { sValidator } from "@hono/standard-validator";
import { createTRPCClient, httpLink } from "@trpc/client";
import { initTRPC } from "@trpc/server";
import { createHTTPServer } from "@trpc/server/adapters/standalone";
import { Hono } from "hono";
import ts from "typescript";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { field, Model, serializable, t } from "wireclass";
import { standardSchema } from "wireclass/schema";
import { mistakeIn } from "../../support/issues.js";

@serializable({ letterCase: "snake" })
class User extends Model {
  @field(String) firstName!: string;
  @field(Date) bornAt!: Date;
  @field(t.optional(String), { exclude: "output" }) password?: string;
}

const ada = { first_name: "Ada", born_at: "1815-12-10T00:00:00.000Z" };
const validate = (type, value, options?) => standardSchema(type, options)["~standard"].validate(value);

describe("standardSchema", () => {
  test("names its version and vendor", () => {
    expect(standardSchema(User)["~standard"]).toMatchObject({ version: 1, vendor: "wireclass" });
  });

  test("gives an instance at once", () => {
    expect(validate(User, ada)).toStrictEqual({
      value: User.fromValues({ firstName: "Ada", bornAt: new Date("1815-12-10T00:00:00Z") }),
    });
  });

  test("takes a string as a value, and never parses it", () => {
    expect(validate(String, '"quoted"')).toEqual({ value: '"quoted"' });
    expect(validate(Number, "1")).toMatchObject({ issues: [{ path: [], code: "type" }] });
    expect(validate(User, JSON.stringify(ada))).toMatchObject({ issues: [{ path: [], code: "type" }] });
  });

  test("takes undefined only for an optional type", () => {
    expect(validate(t.optional(User), undefined)).toStrictEqual({ value: undefined });
    expect(validate(User, undefined)).toMatchObject({ issues: [{ path: [], code: "type" }] });
  });

  test("keeps an issue's cause and hint to itself", () => {
    const decoder = () => {
      throw Object.assign(new Error("no such team"), { connection: "private" });
    };
    expect(validate([t.custom(String, { decoder, encoder: String })], ["x"])).toStrictEqual({
      issues: [{ path: [0], code: "custom", rule: "custom", message: "is not valid" }],
    });
  });

  test("throws for a mistake in the type, the options or the target", () => {
    expect(mistakeIn(() => validate(class Plain {}, {}))).toContain("Plain is not a model");
    expect(mistakeIn(() => standardSchema(User, { stict: false }))).toContain('unknown option "stict"');
    expect(mistakeIn(() => standardSchema(User)["~standard"].jsonSchema.input({ target: "draft-04" }))).toBe(
      'standardSchema: target must be "draft-2020-12", "draft-07", "openapi-3.0" or "openapi-3.1", got the string "draft-04"',
    );
  });

  test("gives the JSON Schema of each side, under its own options", () => {
    const { input, output } = standardSchema(User, { strict: false })["~standard"].jsonSchema;
    const read = input({ target: "draft-07" });
    expect(read.$schema).toBe("http://json-schema.org/draft-07/schema#");
    expect(Object.keys(read.properties)).toEqual(["first_name", "born_at", "password"]);
    expect(read).not.toHaveProperty("additionalProperties");
    expect(output({ target: "openapi-3.0" })).toEqual({
      type: "object",
      properties: { first_name: { type: "string" }, born_at: { type: "string", format: "date-time" } },
      required: ["first_name", "born_at"],
      additionalProperties: false,
    });
  });

  test("has the types of @standard-schema/spec", () => {
    const file = fileURLToPath(new URL("standard-schema.types.ts", import.meta.url));
    const program = ts.createProgram([file], {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.NodeNext,
      strict: true,
      exactOptionalPropertyTypes: true,
      types: [],
    });
    const problems = program.getSemanticDiagnostics(program.getSourceFile(file));
    expect(problems.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
  });
});

/** Runs a server on loopback for the tests of one block, and gives its origin. */
function onLoopback(start) {
  let server: Server;
  beforeAll(async () => {
    server = start();
    await once(server, "listening");
  });
  afterAll(() => {
    server.close();
    server.closeAllConnections();
  });
  return () => `http://127.0.0.1:${server.address().port}`;
}

describe("in a Hono server", () => {
  const paging = t.object({ page: t.integer({ min: 1 }), all: t.optional(Boolean) });
  const app = new Hono()
    .post("/users", sValidator("json", standardSchema(User)), (c) => {
      const user = c.req.valid("json");
      return c.json({ year: user.bornAt.getUTCFullYear(), user });
    })
    .get("/users", sValidator("query", standardSchema(paging, { strict: false })), (c) => c.json(c.req.valid("query")));
  const origin = onLoopback(() =>
    serve({ fetch: app.fetch, port: 0, hostname: "127.0.0.1", overrideGlobalObjects: false }),
  );

  const post = (body) =>
    fetch(`${origin()}/users`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    });

  test("a handler gets an instance, and its response leaves the excluded field out", async () => {
    expect(await (await post({ ...ada, password: "secret" })).json()).toEqual({ year: 1815, user: ada });
  });

  test("a bad body gets a 400 with the issues", async () => {
    const response = await post({ born_at: "1815-02-30T00:00:00Z" });
    expect(response.status).toBe(400);
    expect((await response.json()).error).toMatchObject([
      { path: ["first_name"], code: "missing" },
      { path: ["born_at"], code: "value", message: expect.not.stringContaining("1815") },
    ]);
  });

  test("a query is read with strict: false", async () => {
    expect(await (await fetch(`${origin()}/users?page=2&all=yes`)).json()).toEqual({ page: 2, all: true });
    expect((await fetch(`${origin()}/users?page=0`)).status).toBe(400);
  });
});

describe("in a tRPC server", () => {
  const { router, procedure } = initTRPC.create({
    errorFormatter: ({ shape, error }) => ({ ...shape, data: { ...shape.data, issues: error.cause?.issues } }),
  });
  const routes = router({
    create: procedure.input(standardSchema(User)).mutation(({ input }) => ({ isUser: input instanceof User, input })),
    length: procedure.input(standardSchema(String)).query(({ input }) => input.length),
  });
  const origin = onLoopback(() => createHTTPServer({ router: routes }).listen(0, "127.0.0.1"));
  const client = () => createTRPCClient({ links: [httpLink({ url: origin() })] });

  test("a procedure gets an instance, and its result leaves the excluded field out", async () => {
    expect(await client().create.mutate({ ...ada, password: "secret" })).toEqual({ isUser: true, input: ada });
  });

  test("the client may send an instance", async () => {
    expect(await client().create.mutate(User.fromJSON(ada))).toEqual({ isUser: true, input: ada });
  });

  test("a string that looks like JSON stays a string", async () => {
    expect(await client().length.query('"ab"')).toBe(4);
  });

  test("bad input is a BAD_REQUEST with the issues", async () => {
    await expect(client().create.mutate({ ...ada, first_name: 1 })).rejects.toMatchObject({
      data: { code: "BAD_REQUEST", httpStatus: 400, issues: [{ path: ["first_name"], code: "type" }] },
    });
  });
});
