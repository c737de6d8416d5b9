import { expect, test } from "vitest";
import { describeModel, field, Model, patch, serializable, stringify } from "wireclass";
import { mistakeIn } from "../../support/issues.js";
import { refusals } from "./places.js";

@serializable({ letterCase: "snake" })
class Account extends Model {
  @field(Number) #openingBalance;
  @field() accessor #currency = "EUR";
  @field(String) get #summary() {
    return `${this.#openingBalance} ${this.#currency}`;
  }
  describe() {
    return this.#summary;
  }
}

test("#private members are read, written and patched under their names without the #", () => {
  const account = Account.fromJSON({ opening_balance: 5, summary: "skipped" });
  expect(stringify(account)).toBe('{"opening_balance":5,"currency":"EUR","summary":"5 EUR"}');
  expect(patch(account, { currency: "USD" }).describe()).toBe("5 USD");
  expect(stringify(account, { exclude: ["#summary", "#currency"] })).toBe('{"opening_balance":5}');
  expect(refusals(Account, {})).toEqual(["missing at opening_balance"]);
  expect(describeModel(Account).fields[0].property).toBe("#openingBalance");
});

test("a subclass's #private member of the same name is another field", () => {
  class Foreign extends Account {
    @field(String, { name: "home" }) #currency = "";
    home() {
      return this.#currency;
    }
  }
  const account = Foreign.fromJSON({ opening_balance: 1, currency: "USD", home: "NOK" });
  expect([account.describe(), account.home()]).toEqual(["1 USD", "NOK"]);
});

test("a compiler whose access functions take the instance as this reaches a #private member too", () => {
  class Counter extends Model {
    #count = 0;
    static access = {
      get() {
        return this.#count;
      },
      set(count) {
        this.#count = count;
      },
    };
  }
  const metadata = {};
  field(Number)(undefined, {
    kind: "field",
    name: "#count",
    static: false,
    private: true,
    access: Counter.access,
    metadata,
  });
  Object.defineProperty(Counter, Symbol.metadata, { value: metadata });
  expect(stringify(Counter.fromJSON({ count: 2 }))).toBe('{"count":2}');
});

test("construct: false refuses a #private field", () => {
  @serializable({ construct: false })
  class Skipped extends Account {}
  expect(mistakeIn(() => Skipped.fromJSON({}))).toMatch(
    /^Skipped.#openingBalance: construct: false cannot fill private/,
  );
});
