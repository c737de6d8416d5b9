import { describe, expect, inject, test } from "vitest";
import { checkerOf, send } from "./support/client.js";
import { PLATFORMS } from "./support/platforms.js";

const ada = { id: "7", full_name: "Ada", role: "member", home: null };

describe.each(PLATFORMS)("$name", ({ name, version }) => {
  const { responses } = inject("servers")[name];
  async function get(path) {
    const response = await fetch(`${responses}/${path}`);
    const type = response.headers.get("content-type")?.split(";")[0];
    return { status: response.status, type, text: await response.text() };
  }

  test.each([
    ["wrapped", ada],
    ["instance", { ...ada, home: { post_code: "N1" } }],
    ["lenient", { ...ada, born_at: "1815-12-10T00:00:00.000Z" }],
    ["date", "1970-01-01T00:00:00.000Z"],
    ["string", '<b>"5"</b>'],
    ["empty", ""],
    ["number", 0],
    ["boolean", false],
    ["bigint", "7"],
    ["union-number", 5],
    ["union-string", "5"],
    ["null", null],
    ["undefined", null],
    ["present", { post_code: "N1" }],
  ])("/%s is sent as JSON, which agrees with its schema", async (path, value) => {
    const { type, text } = await get(path);
    expect({ type, value: JSON.parse(text) }).toEqual({ type: "application/json", value });
    const { response } = checkerOf((await send(`${responses}/inspect/3.1`)).body);
    expect(response("get", `/${path}`, 200, value)).toBe(true);
    expect(response("get", `/${path}`, 200, [])).toBe(false);
  });

  test("an interceptor sees a scalar or a null as it is", async () => {
    expect((await get("enveloped")).text).toBe('{"data":"1970-01-01T00:00:00.000Z"}');
    expect((await get("not-found")).status).toBe(404);
  });

  test("a string from a cache is JSON too", async () => {
    for (const _ of [1, 2]) expect(await get("cached")).toMatchObject({ type: "application/json", text: '"5"' });
  });

  test.each([
    ["text", { type: "text/plain", text: "plain" }],
    ["by-hand", { text: "by hand" }],
    ["no-content", { status: 204, text: "" }],
    ["file", { type: "text/csv", text: "a,b" }],
  ])("/%s is not turned into JSON", async (path, response) => {
    expect(await get(path)).toMatchObject(response);
  });

  test("an event keeps its id and type, and an invalid one sends no value", async () => {
    const { text } = await get("events");
    expect(text).toContain(`event: joined\nid: 1\ndata: ${JSON.stringify(ada)}\n`);
    expect(text).toMatch(/event: error\n(id: \d+\n)?data: Internal server error\n/);
    expect(text).not.toContain("private");
    expect((await send(`${responses}/inspect/log`)).body).toContainEqual(expect.stringContaining("$.data.role"));
  });

  // Swagger 7, which goes with Nest 10, has no @ApiCallbacks.
  if (version > 10) {
    test("the body of a callback has the schema of what is written", async () => {
      const { paths, components } = (await send(`${responses}/inspect/3.0`)).body;
      const keysOf = ({ requestBody }) =>
        Object.keys(
          components.schemas[requestBody.content["application/json"].schema.$ref.split("/").at(-1)].properties,
        );
      const { callbacks, ...operation } = paths["/subscriptions"].post;
      expect(keysOf(operation)).toEqual(["full_name", "role", "home", "born_at", "password"]);
      expect(keysOf(callbacks.joined["{$request.query.url}"].post)).toEqual([
        "id",
        "full_name",
        "role",
        "home",
        "born_at",
      ]);
      expect(keysOf(callbacks.paid["{$request.query.url}"].post)).toEqual(["id"]);
    });
  }

  test("transform converts primitive parameters, and Swagger describes them", async () => {
    const { body } = await send(`${responses}/primitives/7?deleted=false&since=2024-06-01`);
    expect(body).toEqual({ id: 7, deleted: false, year: 2024 });
    expect((await send(`${responses}/primitives/7`)).body).toEqual({ id: 7 });
    expect(await send(`${responses}/primitives/x`)).toMatchObject({
      status: 400,
      body: { issues: [{ path: ["id"] }] },
    });
    expect((await send(`${responses}/inspect/3.0`)).body.paths["/primitives/{id}"].get.parameters).toMatchObject([
      { name: "id", required: true, schema: { type: "number" } },
      { name: "deleted", required: false, schema: { type: "boolean" } },
      { name: "since", schema: { type: "string", format: "date-time" } },
    ]);
  });
});
