import "reflect-metadata";
import { Column, DataSource, Entity, ManyToOne, OneToMany, PrimaryGeneratedColumn, type Relation } from "typeorm";
import { afterAll, beforeAll, describe, expect, inject, test } from "vitest";
import { field, fromJSON, fromTrusted, serializable, t } from "wireclass";
import { OmitType, PartialType } from "wireclass/nest";
import { issuesIn, respond } from "./support/results.js";

/** Both an entity and a model. */
@Entity("typeorm_author")
@serializable({ letterCase: "snake" })
class Author {
  @PrimaryGeneratedColumn() @field(t.integer(), { exclude: "input" }) id!: number;
  @Column("text") @field(String) fullName!: string;
  @Column("text", { nullable: true }) @field(t.optional(String)) bio?: string;
  @Column("text", { select: false }) @field(String, { exclude: "output" }) password!: string;
  @OneToMany(
    () => BookEntity,
    (book) => book.author,
  )
  @field(
    t.optional(() => [Book]),
    { exclude: "input" },
  )
  books?: Book[];
}

@Entity("typeorm_book")
class BookEntity {
  @PrimaryGeneratedColumn({ type: "bigint" }) id!: string;
  @Column("numeric", { scale: 2, precision: 8 }) price!: string;
  @Column("date") publishedOn!: string;
  @Column("text", { default: "internal" }) supplier!: string;
  @ManyToOne(
    () => Author,
    (author) => author.books,
  )
  author!: Relation<Author>;
  @ManyToOne(() => Author, { lazy: true }) editor!: Promise<Author>;
}

@serializable
class Book {
  @field(t.decimal({ scale: 2 })) price!: string;
  @field(t.isoDate()) publishedOn!: string;
}

const database = new DataSource({
  type: "postgres",
  url: inject("databaseUrl"),
  poolSize: 1,
  entities: [Author, BookEntity],
  synchronize: true,
});
const [authors, books] = [database.getRepository(Author), database.getRepository(BookEntity)];
const book = { price: "9.90", publishedOn: "1990-02-03" };

beforeAll(async () => {
  await database.initialize();
  const author = await authors.save(fromJSON(Author, { full_name: "Ada", password: "a stored hash" }));
  await books.save({ ...book, author });
});
afterAll(() => database.destroy());

test("an entity's columns have the types of the matching fields", async () => {
  expect(fromTrusted([Book], await books.find())).toEqual([book]);
});

test("strict: false converts a bigint, a numeric and a date column", async () => {
  const Typed = t.object({ id: BigInt, price: Number, publishedOn: t.date({ as: "day" }) });
  const [entity] = await books.find();
  expect(issuesIn(Typed, entity).map(({ hint }) => hint.includes("strict: false"))).toEqual([true, true, true]);
  expect(fromTrusted(Typed, entity, { strict: false })).toEqual({
    id: 1n,
    price: 9.9,
    publishedOn: new Date("1990-02-03"),
  });
});

test("strict: false converts the count in a raw row", async () => {
  const rows = await books.createQueryBuilder().select("COUNT(*)", "bookCount").getRawMany();
  expect(await respond([t.object({ bookCount: t.integer() })], rows, { strict: false })).toEqual([{ bookCount: 1 }]);
});

test("a raw row's day is in local time, so it is an issue and never the day before", async () => {
  const row = await books.createQueryBuilder("book").select("book.publishedOn", "day").getRawOne();
  for (const day of [t.isoDate(), t.date({ as: "day" })]) {
    expect(issuesIn(t.object({ day }), row, { strict: false })).toMatchObject([{ path: ["day"] }]);
  }
});

test("a lazy relation is an issue that says to await it", async () => {
  const [entity] = await books.find();
  expect(issuesIn(t.object({ editor: t.optional(Author) }), entity)).toMatchObject([
    { path: ["editor"], hint: expect.stringContaining("await") },
  ]);
});

describe("a class that is both an entity and a model", () => {
  test("is sent with the entities that it holds, and without its null columns", async () => {
    const author = await authors.findOne({ where: { id: 1 }, relations: { books: true } });
    expect(await respond(Author, author)).toEqual({ id: 1, full_name: "Ada", books: [book] });
  });

  test("is returned by fromTrusted as it is", async () => {
    const author = await authors.findOneBy({ id: 1 });
    expect(fromTrusted(Author, author)).toBe(author);
  });
});

describe("an update", () => {
  class Changes extends PartialType(OmitType(Author, ["id", "books"])) {}

  test("save returns only what it was given, which is not a whole author", async () => {
    const saved = await authors.save({ id: 1, ...fromJSON(Changes, { bio: "Analyst" }) });
    await expect(respond(Author, saved)).rejects.toThrow("$.fullName: is required");
  });

  test("preload gives the whole entity, and null clears a column", async () => {
    const saved = await authors.save(await authors.preload({ id: 1, ...fromJSON(Changes, { bio: null }) }));
    expect(await respond(Author, saved)).toEqual({ id: 1, full_name: "Ada" });
    expect((await authors.findOneBy({ id: 1 })).bio).toBe(null);
  });
});
