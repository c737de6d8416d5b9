import { setFlagsFromString } from "node:v8";
import { PGlite } from "@electric-sql/pglite";
import { relations } from "drizzle-orm";
import * as pg from "drizzle-orm/pg-core";
import { drizzle } from "drizzle-orm/pglite";

const bytea = pg.customType<{ data: Uint8Array }>({ dataType: () => "bytea" });

export const users = pg.pgTable("users", {
  id: pg.bigint({ mode: "bigint" }).primaryKey(),
  publicKey: bytea(),
  fullName: pg.text().notNull(),
  passwordHash: pg.text().notNull(),
  role: pg.text().notNull().default("member"),
  bio: pg.text(),
  tags: pg.text().array(),
  bornOn: pg.date({ mode: "date" }),
  createdAt: pg.timestamp({ withTimezone: true }).notNull(),
  deletedAt: pg.timestamp({ withTimezone: true }),
  settings: pg.jsonb(),
  riskScore: pg.real(),
});

export const payments = pg.pgTable("payments", {
  id: pg.uuid().primaryKey(),
  userId: pg.bigint({ mode: "bigint" }).notNull(),
  amount: pg.numeric({ precision: 30, scale: 2 }).notNull(),
  paidBy: pg.text().notNull(),
  lastDigits: pg.text(),
  dueAt: pg.timestamp(),
});

const schema = {
  users,
  payments,
  ofUsers: relations(users, ({ many }) => ({ payments: many(payments) })),
  ofPayments: relations(payments, ({ one }) => ({
    user: one(users, { fields: [payments.userId], references: [users.id] }),
  })),
};

/** A PostgreSQL in memory. One user has every column and two payments; the other has as little as the tables allow. */
export async function openShop() {
  // Optimizing all of PostgreSQL's WebAssembly would double the time of these few queries.
  setFlagsFromString("--liftoff-only");
  const client = new PGlite();
  await client.exec(`
    create table users (
      id bigint primary key, public_key bytea, full_name text not null, password_hash text not null,
      role text not null default 'member', bio text, tags text[], born_on date, created_at timestamptz not null,
      deleted_at timestamptz, settings jsonb, risk_score real
    );
    create table payments (
      id uuid primary key, user_id bigint not null references users, amount numeric(30, 2) not null,
      paid_by text not null, last_digits text, due_at timestamp
    );
    insert into users values (
      9007199254740993, '\\x00ff', 'Ada', 'hash-of-ada', 'admin', 'Writes notes', '{math,"a,b"}', '1815-12-10',
      '2024-06-01 14:00:00.25+02', null, '{"pageSize": 50, "retired": true}', 0.5
    );
    insert into users (id, full_name, password_hash, created_at) values (2, 'Bo', 'hash-of-bo', '2024-06-02Z');
    insert into payments values
      ('00000000-0000-4000-8000-000000000001', 9007199254740993, 19.90, 'card', '4242', null),
      ('00000000-0000-4000-8000-000000000002', 9007199254740993, 12345678901234567890.10, 'invoice', null, '2024-07-01');
  `);
  return drizzle({ client, schema, casing: "snake_case" });
}
