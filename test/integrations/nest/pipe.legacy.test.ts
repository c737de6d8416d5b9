import "reflect-metadata";
import { Body, Controller, Get, Headers, Logger, Module, Param, Post, Query, RawBody } from "@nestjs/common";
import { APP_PIPE, NestFactory } from "@nestjs/core";
import type { NestExpressApplication } from "@nestjs/platform-express";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { DecodeError, field, Model, type Ref, serializable, t } from "wireclass";
import { WireclassPipe } from "wireclass/nest";
import { mistakeIn, thrownBy } from "../../support/issues.js";

function lookUpTeam(): never {
  throw Object.assign(new Error("no connection to the teams database"), { user: "teams_admin" });
}

@serializable({ letterCase: "snake" })
class User extends Model {
  @field(String) firstName!: string;
  @field(t.optional(Date)) bornAt?: Date;
  @field(t.optional(BigInt)) id?: bigint;
  @field(t.optional(String), { exclude: "output" }) password?: string;
  @field({ exclude: true }) hash: string = "stored hash";
  @field(Boolean, { exclude: "input" }) isAdmin: boolean = false;
  @field(t.optional(String), { groups: ["staff"] }) note?: string;
  @field(t.optional(String), { decoder: lookUpTeam }) team?: string;
}

@serializable
class Paging extends Model {
  @field(t.integer({ min: 1 })) page: number = 1;
  @field([String]) sort: string[] = [];
}

@serializable({ letterCase: "snake" })
class Search extends Model {
  @field(Paging, { flatten: true }) paging!: Paging;
  @field(Boolean) inStock: boolean = false;
  @field(t.set(Number), { aliases: ["id"] }) itemIds: Set<number> = new Set();
  @field(t.optional(t.object({ tags: [String] }))) filter?: { tags: string[] };
  @field(t.optional([String]), { path: ["by", "colours"] }) colours?: string[];
  @field(t.optional(t.union(String, [String]))) either?: string | string[];
}

class NotAModel {}

const seen = (user) => ({
  isUser: user instanceof User,
  bornIn: user.bornAt?.getUTCFullYear(),
  id: user.id?.toString(),
});

@Controller()
class Routes {
  @Post("user") user(@Body() user: User) {
    return seen(user);
  }
  @Post("echo") echo(@Body() user: User) {
    return user;
  }
  @Post("wrapped") wrapped(@Body("user") user: User) {
    return { users: [user] };
  }
  @Post("list") list(@Body(new WireclassPipe({ type: [User] })) users: User[]) {
    return users.map(seen);
  }
  @Post("maybe") maybe(@Body(new WireclassPipe({ type: t.optional(User) })) user?: Ref<User>) {
    return { came: user !== undefined };
  }
  @Post("staff") staff(@Body(new WireclassPipe({ groups: ["staff"] })) user: User) {
    return { name: user.firstName, note: user.note };
  }
  @Post("lenient") lenient(@Body(new WireclassPipe({ type: User, strict: false })) user: Ref<User>) {
    return user;
  }
  @Post("raw") raw(@RawBody(new WireclassPipe({ type: User })) user: User) {
    return seen(user);
  }
  @Post("note") note(@Body(new WireclassPipe({ type: t.string({ maxLength: 9 }) })) note: string) {
    return { note };
  }
  @Get("search") search(@Query() search: Search) {
    return search;
  }
  @Get("paging") paging(@Query("paging") paging: Paging) {
    return paging;
  }
  @Get("ids/:since") ids(
    @Param("since", new WireclassPipe({ type: Date })) since: Date,
    @Query("id", new WireclassPipe({ type: [Number] })) ids: number[],
  ) {
    return { since, ids };
  }
  @Post("others/:id") others(
    @Param("id") id: number,
    @Query("at") at: Date,
    @Headers("x-name") name: string,
    @Body() body: NotAModel,
    @Body("list") list: User[],
  ) {
    return { id, at, name, body, list };
  }
}

@Module({ controllers: [Routes], providers: [{ provide: APP_PIPE, useClass: WireclassPipe }] })
class Application {}

let app: NestExpressApplication;
let origin: string;

beforeAll(async () => {
  app = await NestFactory.create(Application, { logger: false, rawBody: true, abortOnError: false });
  app.useBodyParser("text");
  app.useBodyParser("raw");
  app.set("query parser", "extended");
  await app.listen(0, "127.0.0.1");
  origin = await app.getUrl();
});
afterAll(() => app?.close());

async function send(path, init?) {
  const response = await fetch(`${origin}/${path}`, init);
  return { status: response.status, body: await response.json() };
}

const post = (path, body?, type = "application/json") =>
  send(path, { method: "POST", body, headers: body === undefined ? {} : { "content-type": type, "x-name": "Ada" } });

const refusal = (...issues) => ({ status: 400, body: { issues } });

describe("a body", () => {
  test("arrives as an instance", async () => {
    expect(await post("user", '{"first_name":"Ada","born_at":"1815-12-10T00:00:00Z"}')).toEqual({
      status: 201,
      body: { isUser: true, bornIn: 1815 },
    });
  });

  test("that does not fit gets a 400 with every issue, and no hint", async () => {
    expect(await post("user", '{"note":"x","password":7}')).toEqual({
      status: 400,
      body: {
        statusCode: 400,
        error: "Bad Request",
        message: ["$.first_name: is required", "$.password: must be a string"],
        issues: [
          { path: ["first_name"], code: "missing", rule: "missing", message: "is required" },
          {
            path: ["password"],
            code: "type",
            rule: "type",
            params: { expected: ["string"] },
            message: "must be a string",
          },
        ],
      },
    });
  });

  test("is read strictly", async () => {
    expect(await post("user", '{"first_name":1,"extra":1}')).toMatchObject(
      refusal({ path: ["first_name"], code: "type" }, { path: ["extra"], code: "unknown_key" }),
    );
  });

  test("that is absent, or of a content type that nothing parses, is rejected", async () => {
    const message = "is required; send a JSON body, with Content-Type: application/json";
    expect(await post("user")).toMatchObject(refusal({ path: [], code: "missing", message }));
    expect(await post("user", "<user/>", "text/xml")).toMatchObject(refusal({ path: [], code: "missing", message }));
    expect(await post("raw")).toMatchObject(refusal({ path: [], code: "missing" }));
  });

  test("may be absent under t.optional", async () => {
    expect((await post("maybe")).body).toEqual({ came: false });
    expect((await post("maybe", '{"first_name":"Ada"}')).body).toEqual({ came: true });
  });

  test("under a key is read from there, and its paths start at the body", async () => {
    expect((await post("wrapped", '{"user":{"first_name":"Ada"}}')).status).toBe(201);
    expect(await post("wrapped", '{"user":{}}')).toMatchObject(refusal({ path: ["user", "first_name"] }));
    expect(await post("wrapped", "{}")).toMatchObject(refusal({ path: ["user"], code: "missing" }));
  });

  test("under a key is never parsed a second time", async () => {
    const body = JSON.stringify({ user: '{"first_name":"Ada"}' });
    expect(await post("wrapped", body)).toMatchObject(refusal({ path: ["user"], code: "type" }));
  });

  test("is an array by the type option", async () => {
    expect((await post("list", '[{"first_name":"Ada"}]')).body).toEqual([{ isUser: true }]);
    expect(await post("list", '[{"first_name":"Ada"},{}]')).toMatchObject(refusal({ path: [1, "first_name"] }));
    expect(await post("list", '{"first_name":"Ada"}')).toMatchObject(refusal({ path: [], code: "type" }));
  });

  test("is read from the request again by a parameter's own pipe, after the global one", async () => {
    expect((await post("staff", '{"first_name":"Ada","note":"x"}')).body).toEqual({ name: "Ada", note: "x" });
  });

  test("is left to the parameter's own pipe where it is annotated with Ref", async () => {
    expect((await post("lenient", '{"FirstName":7,"extra":1}')).body).toEqual({ first_name: "7", is_admin: false });
  });

  const big = '{"first_name":"Ada","id":9223372036854775807}';

  test.each([
    ["as text", "user", "text/plain"],
    ["as bytes", "user", "application/octet-stream"],
    ["through @RawBody", "raw", "application/json"],
  ])("keeps 64-bit digits %s", async (_, path, type) => {
    expect((await post(path, big, type)).body).toEqual({ isUser: true, id: "9223372036854775807" });
  });

  test("whose digits the JSON parser has rounded is rejected", async () => {
    expect(await post("user", big)).toMatchObject(refusal({ path: ["id"], code: "value" }));
  });

  test("of text that is not JSON gets its line and column", async () => {
    expect(await post("user", '{\n"a"}', "text/plain")).toMatchObject(refusal({ code: "syntax", line: 2, column: 4 }));
  });

  test("of text is the value itself for a string type", async () => {
    expect((await post("note", '"quoted"', "text/plain")).body).toEqual({ note: '"quoted"' });
  });
});

describe("a query", () => {
  test.each([
    ["", { page: 1, sort: [], in_stock: false, item_ids: [] }],
    ["page=2&inStock=yes&utm_source=mail", { page: 2, in_stock: true }],
    ["item_ids=1&item_ids=2", { item_ids: [1, 2] }],
    ["item_ids=1", { item_ids: [1] }],
    ["itemIds=1", { item_ids: [1] }],
    ["id=1", { item_ids: [1] }],
    ["item_ids=&page=", { item_ids: [], page: 1 }],
    ["sort=name", { sort: ["name"] }],
    ["filter[tags]=new", { filter: { tags: ["new"] } }],
    ["by[colours]=red", { by: { colours: ["red"] } }],
    ["either=one", { either: "one" }],
  ])("?%s is read leniently, with a lone value as a list where one is wanted", async (query, body) => {
    expect(await send(`search?${query}`)).toMatchObject({ status: 200, body });
  });

  test.each([
    ["search?page=0", { path: ["page"], code: "value" }],
    ["search?page=1&page=2", { path: ["page"], code: "type" }],
    ["search?item_ids=x", { path: ["item_ids", 0], code: "type" }],
    ["paging?paging[page]=x", { path: ["paging", "page"], code: "type" }],
    ["paging", { path: ["paging"], code: "missing" }],
    ["ids/soon?id=1", { path: ["since"], code: "value" }],
  ])("%s gets a 400", async (path, issue) => {
    expect(await send(path)).toMatchObject(refusal(issue));
  });

  test("under a key is read from there", async () => {
    expect((await send("paging?paging[page]=3&paging[sort]=id")).body).toEqual({ page: 3, sort: ["id"] });
  });

  test("and a route parameter are read by the type option", async () => {
    expect((await send("ids/2024-06-01?id=7")).body).toEqual({ since: "2024-06-01T00:00:00.000Z", ids: [7] });
  });
});

describe("a response", () => {
  const user = '{"first_name":"Ada","password":"secret","is_admin":true,"hash":"mine","note":"x"}';

  test("has wire keys, and none of the excluded fields", async () => {
    expect((await post("echo", user)).body).toEqual({ first_name: "Ada", is_admin: false });
  });

  test("leaves them out of a model inside plain data too", async () => {
    expect((await post("wrapped", `{"user":${user}}`)).body).toEqual({
      users: [{ first_name: "Ada", is_admin: false }],
    });
  });

  test("of 400 holds nothing of what a hook threw", async () => {
    expect((await post("user", '{"first_name":"Ada","team":"x"}')).body).toEqual({
      statusCode: 400,
      error: "Bad Request",
      message: ["$.team: is not valid"],
      issues: [{ path: ["team"], code: "custom", rule: "custom", message: "is not valid" }],
    });
  });
});

test("other parameters pass through unchanged", async () => {
  expect((await post("others/7?at=soon", '{"list":[1]}')).body).toEqual({
    id: "7",
    at: "soon",
    name: "Ada",
    body: { list: [1] },
    list: [1],
  });
});

test("an exception filter finds the whole DecodeError as the cause", () => {
  const transform = () =>
    new WireclassPipe().transform({ first_name: "Ada", team: "x" }, { type: "body", metatype: User });
  const { cause } = thrownBy(Error, transform);
  expect(cause).toBeInstanceOf(DecodeError);
  expect(cause.issues[0].cause.user).toBe("teams_admin");
});

test.each([
  ["at once", (error) => new RangeError(error.issues[0].path.join("."))],
  ["later", async (error) => new RangeError(error.issues[0].path.join("."))],
])("exceptionFactory makes the exception %s, from paths that start at the body", async (_, exceptionFactory) => {
  const pipe = new WireclassPipe({ exceptionFactory });
  const transform = async () => pipe.transform({}, { type: "body", data: "user", metatype: User });
  await expect(transform).rejects.toEqual(new RangeError("user.first_name"));
});

test("the message option words an absent body too", () => {
  const pipe = new WireclassPipe({ message: ({ rule }) => (rule === "missing" ? "fehlt" : undefined) });
  const refused = thrownBy(Error, () => pipe.transform(undefined, { type: "body", metatype: User }));
  expect(refused.getResponse().message).toEqual(["$: fehlt"]);
});

test.each([
  ["a keyed route parameter", { type: "param", data: "id" }],
  ["a custom decorator", { type: "custom" }],
])("%s that is annotated with a model is left for other code to make", (_, metadata) => {
  const otherwise = { transform: () => "the other pipe's" };
  expect(new WireclassPipe({ otherwise }).transform("7", { ...metadata, metatype: User })).toBe("7");
});

test.each([String, Number, Object, Array, Buffer, undefined])(
  'otherwise: "reject" lets a body of %o pass',
  (metatype) => {
    expect(new WireclassPipe({ otherwise: "reject" }).transform("x", { type: "body", metatype })).toBe("x");
  },
);

test("a query class that is no model passes with one warning", () => {
  const warn = vi.spyOn(Logger.prototype, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const pipe = new WireclassPipe({ otherwise: "reject" });
  const metadata = { type: "query", metatype: class Filter {} } as const;
  for (const query of [{ a: "1" }, {}]) expect(pipe.transform(query, metadata)).toBe(query);
  pipe.transform("7", { type: "query", data: "owner", metatype: class Owner {} });
  expect(warn.mock.calls).toEqual([[expect.stringContaining("the query class Filter is not a model")]]);
});

test("a mistake in a model is the server's error, not a 400", () => {
  const pipe = new WireclassPipe({ type: NotAModel });
  expect(mistakeIn(() => pipe.transform({}, { type: "body" }))).toContain("NotAModel is not a model");
});

test.each([
  [{ stict: false }, 'WireclassPipe: unknown option "stict"'],
  [{ type: undefined }, "write () => T"],
  [{ otherwise: class Pipe {} }, "the otherwise option must be"],
  [{ otherwise: "ignore" }, "the otherwise option must be"],
  [User, "expected an object of options"],
])("rejects the options %o", (options, message) => {
  expect(mistakeIn(() => new WireclassPipe(options))).toContain(message);
});
