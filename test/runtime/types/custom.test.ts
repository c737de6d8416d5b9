import Decimal from "decimal.js";
import { Temporal } from "temporal-polyfill";
import { describe, expect, test, vi } from "vitest";
import { field, fromJSON, fromPlain, Model, register, stringify, t, toJSON } from "wireclass";
import { explained, issuesOf, writeIssuesOf } from "../../support/issues.js";

const asText = (Class) =>
  t.custom(String, { decoder: (text) => Class.from(text), encoder: (value) => value.toString() });

register(Decimal, t.custom(t.decimal({ as: "number" }), { decoder: (digits) => new Decimal(digits), encoder: String }));
register(Temporal.PlainDate, asText(Temporal.PlainDate));
register(Temporal.Instant, asText(Temporal.Instant));

describe("t.custom", () => {
  test("the wire type is checked first, in the mode of the call", () => {
    const decoder = vi.fn((count) => "*".repeat(count));
    const stars = t.custom(t.integer({ max: 5 }), { decoder, encoder: (text) => text.length });
    expect(issuesOf([stars], ["3", 6]).map((issue) => issue.code)).toEqual(["type", "value"]);
    expect(decoder).not.toHaveBeenCalled();
    expect(fromPlain(stars, "3", { strict: false })).toBe("***");
    expect(explained(writeIssuesOf("******", { type: stars })[0])).toBe("must be at most 5 (got the number 6)");
  });

  test("the hooks see the wire type's values, not raw JSON", () => {
    const year = t.custom(Date, { decoder: (date) => date.getUTCFullYear(), encoder: (n) => new Date(Date.UTC(n, 0)) });
    expect(fromPlain(year, "2024-06-01T12:00:00Z")).toBe(2024);
    expect(toJSON(2024, { type: year })).toBe("2024-01-01T00:00:00.000Z");
  });

  test("what a hook throws is an issue at its path, with the cause", () => {
    const cause = new RangeError("no such colour");
    const refuse = () => {
      throw cause;
    };
    const type = [t.custom(String, { decoder: refuse, encoder: refuse })];
    expect(issuesOf(type, ["x"])).toEqual([
      {
        path: [0],
        code: "custom",
        rule: "custom",
        message: "is not valid",
        hint: "the decoder threw: no such colour",
        cause,
      },
    ]);
    expect(writeIssuesOf([1], { type })).toEqual([
      {
        path: [0],
        code: "custom",
        rule: "custom",
        message: "is not valid",
        hint: "the encoder threw: no such colour",
        cause,
      },
    ]);
  });

  test("t.nullable keeps null from the hooks", () => {
    const type = t.nullable(asText(Temporal.PlainTime));
    expect(toJSON(fromPlain(type, null), { type })).toBeNull();
  });

  test("an encoder's undefined leaves a key out, and stands nowhere else", () => {
    const blank = t.custom(t.optional(String), { decoder: String, encoder: () => undefined });
    expect(stringify({ a: "" }, { type: t.object({ a: blank }) })).toBe("{}");
    expect(writeIssuesOf([""], { type: [blank] })).toMatchObject([{ path: [0], code: "missing" }]);
    expect(writeIssuesOf({ a: "" }, { type: t.record(blank) })).toMatchObject([{ path: ["a"], code: "missing" }]);
    const map = new Map([["a", ""]]);
    expect(writeIssuesOf(map, { type: t.map(String, blank) })).toMatchObject([{ path: ["a"], code: "missing" }]);
  });
});

describe("registered classes", () => {
  class Invoice extends Model {
    @field(Decimal) total;
    @field() tax = new Decimal(0);
    @field(Temporal.PlainDate) due;
    @field(t.optional(Temporal.Instant)) paidAt;
    @field(t.map(Temporal.PlainDate, [Decimal])) parts;
  }
  const text =
    '{"total":12345678901234567.891,"tax":0.1,"due":"2024-02-29","paidAt":"2024-06-01T12:00:00.123456789Z","parts":{"2024-03-01":[0.2]}}';

  test("decimal.js and Temporal travel with every digit, wherever their class is named or inferred", () => {
    const invoice = Invoice.fromJSON(text);
    expect(invoice.total.toFixed()).toBe("12345678901234567.891");
    expect(invoice.tax.plus([...invoice.parts.values()][0][0]).toString()).toBe("0.3");
    expect(invoice.due.add({ days: 1 }).toString()).toBe("2024-03-01");
    expect(invoice.paidAt.epochNanoseconds).toBe(1717243200123456789n);
    expect(stringify(invoice)).toBe(text);
  });

  test("the library's own refusal becomes an issue", () => {
    expect(issuesOf(Temporal.PlainDate, "2023-02-29")).toMatchObject([
      { code: "custom", cause: expect.any(RangeError) },
    ]);
    expect(writeIssuesOf(new Decimal(NaN))).toMatchObject([{ code: "value" }]);
  });

  test("only an instance is written, so a union finds the right member", () => {
    expect(writeIssuesOf("1.5", { type: Decimal })).toMatchObject([{ code: "type" }]);
    const type = [t.union(Temporal.PlainDate, Decimal, Boolean)];
    expect(stringify(fromJSON(type, '[true,1.5,"2024-01-01"]'), { type })).toBe('[true,1.5,"2024-01-01"]');
  });

  test("a subclass has the type of its parent", () => {
    class Money extends Decimal {}
    expect(stringify(new Money("1.5"), { type: Money })).toBe("1.5");
  });

  test("a field's own codec wins over it", () => {
    class Price extends Model {
      @field(Decimal, {
        encoder: (value) => value.times(100).toNumber(),
        decoder: (cents) => new Decimal(cents).div(100),
      })
      amount;
    }
    const price = Price.fromJSON({ amount: 1990 });
    expect([price.amount.toString(), stringify(price)]).toEqual(["19.9", '{"amount":1990}']);
  });

  test("it wins over a built-in, even in a model that is already in use", () => {
    class Link extends Model {
      @field(URL) to = new URL("https://example.com/a");
    }
    expect(stringify(new Link())).toBe('{"to":"https://example.com/a"}');
    register(
      URL,
      t.custom(String, { decoder: (path) => new URL(path, "https://example.com"), encoder: (url) => url.pathname }),
    );
    expect(stringify(new Link())).toBe('{"to":"/a"}');
    expect(Link.fromJSON({ to: "/b" }).to.href).toBe("https://example.com/b");
  });
});
