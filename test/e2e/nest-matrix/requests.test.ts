import { describe, expect, inject, test } from "vitest";
import { send } from "./support/client.js";
import { PLATFORMS } from "./support/platforms.js";

const ada = { full_name: "Ada", password: "long enough" };
const written = { id: "7", full_name: "Ada", role: "admin", home: { post_code: "N1" } };
const refusal = (...issues) => ({ status: 400, body: { issues } });

describe.each(PLATFORMS)("$name", ({ name, version, adapter }) => {
  const { plain, beside, rejecting, serialized } = inject("servers")[name];
  const logged = async (text) => (await send(`${plain}/inspect/log`)).body.filter((line) => line.includes(text));

  describe("a body", () => {
    test("that does not fit gets a 400 with rules, and with no hint or value", async () => {
      const { status, body, text } = await send(`${plain}/users`, { ...ada, password: "hush", role: "root" });
      expect({ status, body }).toMatchObject(
        refusal({ path: ["role"], rule: "oneOf" }, { path: ["password"], rule: "minLength", params: { minLength: 8 } }),
      );
      expect(text).not.toMatch(/hint|hush|root/);
    });

    test("of Nest's PartialType passes, with one warning that names the replacement", async () => {
      for (const x of [1, 2]) expect((await send(`${plain}/nest-partial`, { x })).body).toEqual({ x });
      expect(await logged("NestPartial is not a model, so nothing checks it")).toEqual([
        expect.stringContaining("PartialModel"),
      ]);
    });

    test('of a class that is no model is a 500 under otherwise: "reject"', async () => {
      expect((await send(`${rejecting}/legacy`, { count: 1 })).status).toBe(500);
      expect(await logged("WireclassPipe: the body class Legacy")).toEqual([expect.stringContaining("PartialModel")]);
      expect((await send(`${rejecting}/users`, ada)).status).toBe(201);
    });

    test("of a class with fields that is no model is a 500, beside another pipe too", async () => {
      for (const origin of [plain, beside]) expect((await send(`${origin}/unmarked`, { name: 1 })).status).toBe(500);
      expect(await logged("Unmarked is not a model; mark it @serializable")).toHaveLength(2);
    });

    test("meets exactly one of this pipe and a ValidationPipe with a whitelist", async () => {
      expect((await send(`${beside}/users`, ada)).body).toEqual({
        id: "8",
        full_name: "Ada",
        role: "member",
        home: null,
      });
      expect((await send(`${beside}/legacy`, { count: 1, stray: 1 })).body).toEqual({ count: 1 });
      expect((await send(`${beside}/legacy`, { count: 0 })).body.message).toEqual(["count must not be less than 1"]);
    });

    test.each([
      ["tag=a&age=36", { tag: ["a"], age: 36 }],
      ["tag=a&tag=b&age=", { tag: ["a", "b"], age: 0 }],
      ["tag[]=a&tag[]=b", { tag: ["a", "b"], age: 0 }],
    ])("of the form %s is read by a lenient model", async (form, body) => {
      expect((await send(`${plain}/survey`, new URLSearchParams(form))).body).toEqual(body);
    });

    test("that is absent is missing, but for Express 4, which gives an empty object", async () => {
      const answer = await send(`${plain}/users/1`, undefined, "PATCH");
      expect(answer).toMatchObject(version < 11 ? { status: 200 } : refusal({ path: [], code: "missing" }));
    });

    test("that is a JSON string holding JSON is rejected by Express, and read on Fastify", async () => {
      const body = JSON.stringify(JSON.stringify(ada));
      const response = await fetch(`${plain}/users`, {
        method: "POST",
        body,
        headers: { "content-type": "application/json" },
      });
      expect(response.status).toBe(adapter === "fastify" ? 201 : 400);
    });
  });

  describe("a query", () => {
    const many = Array.from({ length: 22 }, (_, index) => `t${index}`);

    test.each([
      ["ids[]=1&ids[]=2", { ids: [1, 2] }],
      ["ids[0]=1&ids[1]=2", { ids: [1, 2] }],
      ["ids=1&pageSize=5&utm_source=mail", { ids: [1], page_size: 5 }],
      ["near[post_code]=N1", { near: { post_code: "N1" } }],
      ["near.post_code=N1", { near: { post_code: "N1" } }],
      [many.map((tag) => `tag=${tag}`).join("&"), { tag: many }],
    ])("?%s is read", async (query, body) => {
      expect(await send(`${plain}/search?${query}`)).toMatchObject({ status: 200, body });
    });

    test("that does not fit gets a 400", async () => {
      expect(await send(`${plain}/search?page_size=101`)).toMatchObject(refusal({ path: ["page_size"], rule: "max" }));
    });

    test("with an empty value for an optional parameter leaves it absent", async () => {
      expect((await send(`${plain}/count?n=`)).body).toEqual({ isAbsent: true });
      expect((await send(`${plain}/count?n=3`)).body).toEqual({ isAbsent: false, n: 3 });
    });
  });

  test("the route's parameters are read as a model", async () => {
    expect(await send(`${plain}/users/0`)).toMatchObject(refusal({ path: ["id"], rule: "min" }));
  });

  describe("@RespondWith", () => {
    test("writes rows, from a value, a promise or an observable, without what the model does not write", async () => {
      expect((await send(`${plain}/users/2`)).body).toEqual(written);
      expect((await send(`${plain}/users`)).body).toEqual([written]);
      expect((await send(`${plain}/users/4`)).body).toEqual(written);
    });

    test("takes the options of a write", async () => {
      const { body } = await send(`${plain}/users/7`, { full_name: "Grace" }, "PATCH");
      expect(body).toEqual({ id: "7", full_name: "Grace", role: "admin", note: "Founder" });
    });

    test("lets null and undefined pass", async () => {
      for (const id of [1, 5]) {
        expect(await send(`${plain}/users/${id}`)).toMatchObject({
          status: 200,
          text: expect.stringMatching(/^(null)?$/),
        });
      }
    });

    test("answers an invalid result with a 500, whose reason is only in the log", async () => {
      expect((await send(`${plain}/users/3`)).body).toEqual({ statusCode: 500, message: "Internal server error" });
      expect(await logged("$.fullName: must be a string")).toHaveLength(1);
    });

    test.each([
      ["globally", `${beside}/users/2`],
      ["globally, with excludeAll and a type", `${serialized}/users/2`],
      ["above it", `${plain}/bound/above`],
      ["below it", `${plain}/bound/below`],
    ])("gives the same with ClassSerializerInterceptor bound %s", async (_, url) => {
      expect((await send(url)).body).toEqual(written);
    });

    test("runs before an interceptor that is above it", async () => {
      expect((await send(`${plain}/bound/enveloped`)).body).toEqual({ data: written });
    });

    test("keeps the keys that class-transformer would drop", async () => {
      expect((await send(`${serialized}/awkward`)).text).toBe('{"_id":"a","constructor":"b"}');
    });
  });
});
