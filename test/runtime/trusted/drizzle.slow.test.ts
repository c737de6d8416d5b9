import { eq } from "drizzle-orm";
import { afterAll, expect, test } from "vitest";
import { DecodeError, field, fromTrusted, Model, OmitModel, PartialModel, PickModel, serializable, t } from "wireclass";
import { thrownBy } from "../../support/issues.js";
import { openShop, payments, users } from "./shop-database.js";

@serializable({ letterCase: "snake" })
class Settings extends Model {
  @field(t.integer()) pageSize = 20;
  @field(Boolean) darkMode = false;
}

@serializable({ letterCase: "snake", tag: "paid_by" })
class Payment extends Model {
  @field(String) paidBy!: string;
  @field(t.uuid()) id!: string;
  @field(t.decimal()) amount!: string;
}
@serializable({ tagValue: "card" })
class CardPayment extends Payment {
  @field(String) lastDigits!: string;
}
@serializable({ tagValue: "invoice" })
class Invoice extends Payment {
  @field(Date) dueAt!: Date;
}

@serializable({ letterCase: "snake" })
class User extends Model {
  @field(BigInt, { exclude: "input" }) id!: bigint;
  @field(t.optional(Uint8Array)) publicKey?: Uint8Array;
  @field(t.string({ minLength: 2 })) fullName!: string;
  @field(t.string({ minLength: 8 }), { exclude: "output" }) passwordHash!: string;
  @field(t.literal("admin", "member"), { groups: ["staff"] }) role: "admin" | "member" = "member";
  @field(t.optional(String)) bio?: string;
  @field([String]) tags: string[] = [];
  @field(t.optional(t.date({ as: "day" }))) bornOn?: Date;
  @field(Date, { exclude: "input" }) createdAt!: Date;
  @field(t.nullable(Date)) deletedAt: Date | null = null;
  @field(Settings) settings = new Settings();
  @field([Payment]) payments: Payment[] = [];
}

const ADA = 9007199254740993n;
const db = await openShop();
afterAll(() => db.$client.close());

const rowOf = (id) => db.query.users.findFirst({ where: eq(users.id, id) });

test("a row becomes a response, with every digit and without the columns that the model hides or lacks", async () => {
  const row = await rowOf(ADA);
  const before = structuredClone(row);
  const user = fromTrusted(User, row);
  expect(user.toJSON()).toEqual({
    id: "9007199254740993",
    public_key: "AP8=",
    full_name: "Ada",
    bio: "Writes notes",
    tags: ["math", "a,b"],
    born_on: "1815-12-10",
    created_at: "2024-06-01T12:00:00.250Z",
    deleted_at: null,
    settings: { page_size: 50, dark_mode: false },
    payments: [],
  });
  expect([user.role, user.passwordHash, "riskScore" in user]).toEqual(["admin", "hash-of-ada", false]);
  expect(row).toEqual(before);
});

test("a NULL is absent, takes the default, or stays where the type has null", async () => {
  expect(fromTrusted(User, await rowOf(2n)).toJSON()).toEqual({
    id: "2",
    full_name: "Bo",
    tags: [],
    created_at: "2024-06-02T00:00:00.000Z",
    deleted_at: null,
    settings: { page_size: 20, dark_mode: false },
    payments: [],
  });
});

test("the rows of a relation become the classes that a column names", async () => {
  const rows = await db.query.users.findMany({ orderBy: users.id, with: { payments: { orderBy: payments.id } } });
  const [bo, ada] = fromTrusted([User], rows);
  expect(bo.payments).toEqual([]);
  expect(ada.payments.map((payment) => payment.constructor)).toEqual([CardPayment, Invoice]);
  expect(ada.payments[1].dueAt).toEqual(new Date("2024-07-01T00:00:00Z"));
});

// Not through a relation, where Drizzle itself rounds a numeric column.
test("a numeric column keeps its digits, and each class takes its own columns", async () => {
  const rows = await db.select().from(payments).orderBy(payments.id);
  expect(fromTrusted([Payment], rows).map((payment) => payment.toJSON({ exclude: ["id"] }))).toEqual([
    { paid_by: "card", amount: "19.90", last_digits: "4242" },
    { paid_by: "invoice", amount: "12345678901234567890.10", due_at: "2024-07-01T00:00:00.000Z" },
  ]);
});

test("the empty side of a join, and a query that finds nothing, are absent", async () => {
  const joined = t.object({ users: PickModel(User, ["fullName"]), payments: t.optional(Payment) });
  const rows = await db.select().from(users).leftJoin(payments, eq(payments.userId, users.id)).where(eq(users.id, 2n));
  expect(fromTrusted([joined], rows)).toEqual([{ users: { fullName: "Bo" } }]);
  expect(fromTrusted(t.optional(User), await rowOf(404n))).toBeUndefined();
});

test("a request goes through derived models into the table, and comes back as it was sent", async () => {
  class NewUser extends OmitModel(User, ["id", "createdAt", "payments"]) {}
  class UpdateUser extends PartialModel(NewUser) {}
  const sent = NewUser.fromJSON({ full_name: "Cy", password_hash: "hash-of-cy", tags: ["new"], role: "admin" });
  // Spread, since JSON.stringify would store a model under its wire keys.
  await db.insert(users).values({ ...sent, settings: { ...sent.settings }, id: 3n, createdAt: new Date(0) });
  const changes = UpdateUser.fromJSON({ born_on: "2000-02-29" });
  const [row] = await db.update(users).set(changes).where(eq(users.id, 3n)).returning();
  await db.delete(users).where(eq(users.id, 3n));
  expect(fromTrusted(User, row).toJSON({ groups: ["staff"], omit: "defaults", exclude: ["settings"] })).toEqual({
    id: "3",
    full_name: "Cy",
    tags: ["new"],
    born_on: "2000-02-29",
    created_at: "1970-01-01T00:00:00.000Z",
  });
});

test("a query that does not fit the model has issues at property names, and shows no secret", async () => {
  const [row] = await db
    .select({ id: users.riskScore, passwordHash: users.fullName, createdAt: users.bio })
    .from(users)
    .where(eq(users.id, ADA));
  const { issues, message } = thrownBy(DecodeError, () => fromTrusted(User, row));
  expect(issues).toMatchObject([
    { path: ["id"], code: "type" },
    { path: ["fullName"], code: "missing" },
    { path: ["passwordHash"], rule: "minLength" },
    { path: ["createdAt"], code: "type" },
  ]);
  expect(message).not.toContain("Ada");
});
