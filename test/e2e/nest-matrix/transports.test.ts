import { once } from "node:events";
import { describe, expect, inject, onTestFinished, test } from "vitest";
import WebSocket from "ws";
import { send } from "./support/client.js";
import { PLATFORMS } from "./support/platforms.js";

const ada = { full_name: "Ada", password: "long enough" };
const written = { full_name: "Ada", role: "member", home: null };
const tooShort = { statusCode: 400, issues: [{ path: ["password"], rule: "minLength" }] };

describe.each(PLATFORMS.filter(({ adapter }) => adapter === "express"))("Nest $version", ({ name }) => {
  const { messages, graphql } = inject("servers")[name];

  describe("a TCP microservice", () => {
    const call = async (pattern, payload = {}) => (await send(`${messages}/${pattern}`, payload)).body;

    test("reads a payload and writes the reply", async () => {
      expect(await call("create", ada)).toEqual({ reply: { ...written, id: "8" } });
      expect(await call("date")).toEqual({ reply: "1970-01-01T00:00:00.000Z" });
    });

    test("sends the issues of an invalid payload to the caller, with no hint", async () => {
      const answer = await call("create", { ...ada, password: "hush" });
      expect(answer).toMatchObject({ error: tooShort });
      expect(JSON.stringify(answer)).not.toMatch(/hint|hush/);
    });

    test.each(["above", "below"])("writes the result before an interceptor %s @RespondWith sees it", async (place) => {
      expect(await call(place)).toEqual({ reply: { data: written } });
    });

    test("sends no value of an invalid result", async () => {
      expect(await call("invalid")).toEqual({ error: { status: "error", message: "Internal server error" } });
    });
  });

  test("a WebSocket gateway reads a message, writes the reply, and reports issues", async () => {
    const socket = new WebSocket(messages.replace("http", "ws"));
    onTestFinished(() => socket.close());
    await once(socket, "open");
    async function create(data) {
      socket.send(JSON.stringify({ event: "create", data }));
      return JSON.parse(`${await once(socket, "message").then(([message]) => message)}`);
    }
    expect(await create(ada)).toEqual({ data: { ...written, id: "8" } });
    expect(await create({ ...ada, password: "hush" })).toMatchObject({ event: "exception", data: tooShort });
  });

  describe("GraphQL", () => {
    const run = async (query, variables?) => (await send(`${graphql}/graphql`, { query, variables })).body;
    async function received(query, variables?) {
      const { data, errors } = await run(query, variables);
      expect(errors).toBeUndefined();
      return JSON.parse(Object.values(data)[0] as string);
    }
    const create = "mutation ($input: PersonInput!) { create(input: $input) }";

    test("reads a snake-case input by its property names", async () => {
      const input = { fullName: " Ada ", bornAt: "1815-12-10T00:00:00Z", pastHomes: [{ postCode: "N1" }] };
      expect(await received(create, { input })).toMatchObject({
        is: "PersonInput",
        fullName: "Ada",
        bornAt: "1815-12-10T00:00:00.000Z",
        pastHomes: [{ post_code: "N1" }],
      });
      expect(await received("{ page(pageSize: 5) }")).toEqual({ is: "PageArgs", pageSize: 5 });
      expect((await run('{ places(places: [{ postCode: "N1" }]) }')).data).toEqual({ places: "N1" });
    });

    test("keeps a null, and still skips a field that is excluded from input", async () => {
      const person = await received('mutation { create(input: { fullName: "Ada", bornAt: null, isAdmin: true }) }');
      expect(person).toEqual({ is: "PersonInput", fullName: "Ada", bornAt: null });
    });

    test("reports issues by the names that the client sent", async () => {
      const { errors } = await run(create, { input: { fullName: "A", pastHomes: [{ postCode: "N" }] } });
      expect(errors[0].extensions.originalError.issues).toMatchObject([
        { path: ["input", "fullName"], rule: "minLength" },
        { path: ["input", "pastHomes", 0, "postCode"], rule: "minLength" },
      ]);
    });

    test("lets a nullable argument be omitted or null", async () => {
      expect(await received("{ search }")).toEqual({ is: "undefined" });
      expect(await received("{ search(near: null) }")).toEqual({ is: "null" });
      expect((await run("{ places person { distance } }")).data).toEqual({
        places: "undefined",
        person: { distance: '{"is":"undefined"}' },
      });
    });

    test("does not change how a controller reads the same class", async () => {
      expect((await send(`${graphql}/place`, { place: { post_code: "N1" } })).body).toEqual({ post_code: "N1" });
      expect((await send(`${graphql}/place`, { place: { postCode: "N1" } })).status).toBe(400);
      expect((await send(`${graphql}/place`, {})).status).toBe(400);
    });

    test("serializes the result of fromTrusted", async () => {
      const { data } = await run("{ person { fullName bornAt } }");
      expect(data.person).toEqual({ fullName: "Ada", bornAt: "1970-01-01T00:00:00.000Z" });
    });

    test("applies @RespondWith where the wire form suits it, and sends no value of an invalid result", async () => {
      expect((await run('{ card(brand: "visa") { digits } }')).data).toEqual({ card: { digits: "4242" } });
      const answer = await run('{ card(brand: "other") { digits } }');
      expect(answer.errors).toMatchObject([{ message: "Internal server error" }]);
      expect(JSON.stringify(answer)).not.toContain("private");
    });

    test("does not start with @RespondWith for a date or a renamed key", async () => {
      expect((await send(`${graphql}/start-up`)).body).toEqual([
        expect.stringContaining("DefinitionError: Dated.now: @RespondWith would write a Date"),
        expect.stringContaining("DefinitionError: Renamed.everyone: @RespondWith would write the property fullName"),
      ]);
    });
  });
});
