import { DataTypes, literal, Model, Sequelize } from "sequelize";
import { afterAll, beforeAll, expect, inject, test } from "vitest";
import { field, fromTrusted, serializable, t } from "wireclass";
import { issuesIn, respond } from "./support/results.js";

const sequelize = new Sequelize(inject("databaseUrl"), { logging: false, pool: { max: 1 } });
const Authors = sequelize.define("sequelize_author", { name: DataTypes.TEXT, password: DataTypes.TEXT });
const Books = sequelize.define("sequelize_book", { title: DataTypes.TEXT, publishedOn: DataTypes.DATEONLY });
Authors.hasMany(Books, { as: "books" });

beforeAll(async () => {
  await sequelize.sync();
  const books = [{ title: "Notes", publishedOn: "1990-02-03" }];
  await Authors.create({ name: "Ada", password: "a stored hash", books }, { include: "books" });
});
afterAll(() => sequelize.close());

@serializable
class Author {
  @field(String) name!: string;
  @field(t.integer()) bookCount: number = 0;
}

const withColumns = (columns, options = {}) =>
  Authors.findOne({
    attributes: { include: Object.entries(columns).map(([name, sql]) => [literal(`${sql}`), name]) as never },
    ...options,
  });

test("an instance gives its columns and its associations", async () => {
  const type = t.object({ name: String, createdAt: Date, books: [t.object({ publishedOn: t.isoDate() })] });
  expect(await respond(type, await Authors.findOne({ include: "books" }))).toEqual({
    name: "Ada",
    createdAt: expect.any(String),
    books: [{ publishedOn: "1990-02-03" }],
  });
});

test("an aliased column gives its value, and not the default", async () => {
  const row = await withColumns({ bookCount: "3" });
  expect(fromTrusted(Author, row).bookCount).toBe(3);
  expect(await respond(Author, row)).toEqual({ name: "Ada", bookCount: 3 });
});

test.each([{}, { raw: true }])("a count is a string, which strict: false converts, with %o", async (options) => {
  const row = await withColumns({ bookCount: "(SELECT COUNT(*) FROM sequelize_books)" }, options);
  expect(issuesIn(Author, row)).toMatchObject([
    { path: ["bookCount"], hint: expect.stringContaining("strict: false") },
  ]);
  expect(fromTrusted(Author, row, { strict: false }).bookCount).toBe(1);
});

test("an alias may have the name of a method", async () => {
  expect(fromTrusted(t.object({ previous: Number }), await withColumns({ previous: "2" }))).toEqual({ previous: 2 });
});

test("an alias selects a subclass, or a member of a union", async () => {
  @serializable({ tag: "kind" })
  class Person {}
  @serializable({ tagValue: "writer" })
  class Writer extends Person {}
  const row = await withColumns({ kind: "'writer'", rank: "1" });
  expect(fromTrusted(Person, row)).toBeInstanceOf(Writer);
  const Either = t.union(t.object({ name: String }), t.object({ name: String, rank: Number }));
  expect(fromTrusted(Either, row)).toEqual({ name: "Ada", rank: 1 });
});

test("a Sequelize class that is also a model keeps Sequelize's toJSON, which writes excluded fields", async () => {
  @serializable({ construct: false })
  class Account extends Model {
    @field(String) declare name: string;
    @field(String, { exclude: "output" }) declare password: string;
  }
  Account.init({ name: DataTypes.TEXT, password: DataTypes.TEXT }, { sequelize, tableName: "sequelize_authors" });
  const account = await Account.findOne();
  expect(JSON.stringify(account)).toContain("a stored hash");
  expect(await respond(Account, account)).toEqual({ name: "Ada" });
});
