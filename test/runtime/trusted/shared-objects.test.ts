import { expect, test } from "vitest";
import { define, fromTrusted, t } from "wireclass";

const Author = define(class {}, { name: String, tags: [String] });
const Post = define(class {}, { author: Author });

test("an object that several others hold becomes one instance", () => {
  const author = { name: "Ada", tags: [] };
  const [first, second] = fromTrusted([Post], [{ author }, { author }]);
  expect(first.author).toBeInstanceOf(Author);
  expect(first.author).toBe(second.author);
});

test("it becomes one instance of each class that it is converted to", () => {
  const Name = define(class {}, { name: String });
  const author = { name: "Ada", tags: [] };
  const { a, b } = fromTrusted(t.object({ a: Author, b: Name }), { a: author, b: author });
  expect([a.constructor, b.constructor]).toEqual([Author, Name]);
});

test("instances do not share a list of scalars, nor anything from an earlier call", () => {
  const tags = ["a"];
  const rows = [
    { name: "Ada", tags },
    { name: "Bo", tags },
  ];
  const [first, second] = fromTrusted([Author], rows);
  expect(first.tags).not.toBe(second.tags);
  expect(fromTrusted([Author], rows)[0]).not.toBe(first);
});

test("any JSON that is shared at every level is checked in linear time", () => {
  let data = {};
  for (let level = 0; level < 100; level++) data = { left: data, right: [data] };
  expect(fromTrusted(t.unknown(), data) === data).toBe(true);
});
