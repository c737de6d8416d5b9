import { open } from "node:fs/promises";
import { createServer } from "node:http";
import { PassThrough, Readable } from "node:stream";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { readArray, readLines, writeArray, writeLines } from "wireclass/stream";
import { failureOf, fileNamed } from "../files/folder.js";

async function all(records) {
  const values = [];
  for await (const record of records) values.push(record);
  return values;
}

describe("a cloned response whose twin is never read", () => {
  // It sends what the query asks for, and keeps the response open.
  const server = createServer((request, response) => {
    const query = new URL(request.url, "http://localhost").searchParams;
    response.writeHead(Number(query.get("status"))).write(query.get("body"));
  });
  beforeAll(() => new Promise((resolve) => server.listen(0, "127.0.0.1", resolve)));
  afterAll(() => server.close().closeAllConnections());
  const fetched = (body, status = 200) =>
    fetch(`http://127.0.0.1:${server.address().port}/?${new URLSearchParams({ body, status })}`);

  describe.each([
    ["readLines", readLines, "1\ntrue\n"],
    ["readArray", readArray, "[1,true,"],
  ])("%s", (_, read, body) => {
    test("throws at a bad record, and leaves the twin its text", async () => {
      const response = await fetched(body);
      expect((await failureOf(all(read(Number, response.clone())))).issues).toMatchObject([{ code: "type" }]);
      expect(Buffer.from((await response.body.getReader().read()).value).toString()).toBe(body);
    });

    test("throws at a bad status", async () => {
      const response = await fetched(body, 503);
      expect((await failureOf(all(read(Number, response.clone())))).message).toContain("status 503");
    });

    test("ends at a break", async () => {
      const clone = (await fetched(body)).clone();
      for await (const _ of read(Number, clone)) break;
      expect(clone.body.locked).toBe(false);
    });
  });
});

const NUMBERS = { type: Number };

describe.each([
  ["readLines", (source) => readLines(Number, source)],
  ["writeArray of readLines", (source) => writeArray(readLines(Number, source), NUMBERS)],
  ["writeLines of readLines", (source) => writeLines(readLines(Number, source), NUMBERS)],
  ["writeArray", (source) => writeArray(source, NUMBERS)],
])("leaving %s", (_, start) => {
  describe.each(["before its first read", "while a read waits"])("%s", (when) => {
    async function leave(source) {
      const iterator = start(source);
      const waiting = when === "while a read waits" && iterator.next();
      await new Promise(setImmediate);
      await iterator.return();
      expect(await (waiting || iterator.next())).toEqual({ done: true, value: undefined });
    }

    test("cancels and unlocks a web stream", async () => {
      const cancel = vi.fn();
      const stream = new ReadableStream({ cancel });
      await leave(stream);
      expect([cancel.mock.calls.length, stream.locked]).toEqual([1, false]);
    });

    test("destroys a Node stream", async () => {
      const stream = new PassThrough();
      await leave(stream);
      expect(stream.destroyed).toBe(true);
    });

    test("does not wait for a generator that is stuck", async () => {
      await leave(
        (async function* () {
          yield await new Promise(() => {});
        })(),
      );
    });
  });
});

test("destroying a Node stream over an unread writeArray releases the source", async () => {
  const source = new ReadableStream();
  const stream = Readable.from(writeArray(readLines(Number, source), NUMBERS)).on("error", () => {});
  await new Promise((resolve) => stream.on("close", resolve).destroy(new Error("gone")));
  expect(source.locked).toBe(false);
});

test.each([
  ["readLines", readLines, "1\n2\n"],
  ["readArray", readArray, "[1,\n2]"],
])("%s keeps apart the lines that readline gives", async (_, read, text) => {
  const handle = await open(fileNamed("numbers", text));
  expect(await all(read(Number, handle.readLines()))).toEqual([1, 2]);
  await handle.close();
});
