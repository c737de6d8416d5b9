// Every combination of subclass, derived model, `rest` and `flatten`, against every reader and writer.
import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import {
  configure,
  DecodeError,
  define,
  EncodeError,
  fromJSON,
  fromPlain,
  fromTrusted,
  Model,
  OmitModel,
  PartialModel,
  PickModel,
  patch,
  stringify,
  t,
  toJSON,
} from "wireclass";
import { formSchema, fromForm, toSearchParams } from "wireclass/form";
import { WireclassPipe } from "wireclass/nest";
import { standardSchema } from "wireclass/schema";
import { readLines, writeLines } from "wireclass/stream";
import { fromXML, toXML } from "wireclass/xml";
import { fromTrustedToWrite } from "../../src/runtime/trusted/index.js";

const SECRET = "hunter2";
const model = (fields, Base = Model) => define(class extends Base {}, fields);
const rest = () => ({ type: t.record(t.unknown()), rest: true });

/** How the class marks its secret. */
const MARKS = {
  "excluded from output": { exclude: "output" },
  excluded: { exclude: true },
  grouped: { groups: ["admin"] },
  masked: { encoder: () => "****" },
};

/** Where the unknown keys go, as fields of the model itself and of the object that holds it. */
const RESTS = {
  "no rest": [{}, {}],
  "rest in the model": [{ extra: rest() }, {}],
  "rest in a flattened model": [{ more: { type: model({ extra: rest() }), flatten: true } }, {}],
  "rest in the holder": [{}, { extra: rest() }],
};

/** The type that the holder declares, and the class of the instance that it holds. */
const CLASSES = {
  "one class": (own, mark) => {
    const User = model({ name: String, pin: { type: t.optional(String), ...mark }, ...own });
    return [User, User];
  },
  "a subclass that adds the secret": (own, mark) => {
    const User = model({ name: String, ...own });
    return [User, model({ pin: { type: t.optional(String), ...mark } }, User)];
  },
  "a subclass that marks an inherited field": (own, mark) => {
    const User = model({ name: String, pin: t.optional(String), ...own });
    return [User, model({ pin: mark }, User)];
  },
};

const DERIVATIONS = {
  "not derived": undefined,
  OmitModel: (User) => OmitModel(User, ["pin"]),
  PickModel: (User, own) => PickModel(User, ["name", ...Object.keys(own)]),
  PartialModel: (User) => PartialModel(User),
  "a subclass of OmitModel": (User) => model({}, OmitModel(User, ["pin"])),
};

function* combinations() {
  for (const [marked, mark] of Object.entries(MARKS)) {
    for (const [rested, [own, outer]] of Object.entries(RESTS)) {
      for (const [related, classesOf] of Object.entries(CLASSES)) {
        for (const [derived, derive] of Object.entries(DERIVATIONS)) {
          for (const flatten of [false, true]) {
            const [Declared, Actual] = classesOf(own, mark);
            const [Type, Class] = derive ? Array(2).fill(derive(Actual, own)) : [Declared, Actual];
            const Holder = model({ user: { type: Type, flatten }, ...outer });
            const name = [marked, rested, related, derived, flatten ? "flattened" : "nested"].join(", ");
            yield {
              name,
              Holder,
              Actual,
              Class,
              flatten,
              own,
              knowsSecret: Type === Class,
              isMasked: marked === "masked",
            };
          }
        }
      }
    }
  }
}

const collect = async (items) => {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
};

const query = (data, prefix = "") =>
  Object.entries(data).flatMap(([key, value]) => {
    const name = prefix ? `${prefix}[${key}]` : key;
    return typeof value === "object" ? query(value, name) : [[name, value]];
  });
const xml = (data) =>
  typeof data === "object"
    ? Object.entries(data)
        .map(([key, value]) => `<${key}>${xml(value)}</${key}>`)
        .join("")
    : data;

const READERS = {
  fromJSON: (Holder, data, options) => fromJSON(Holder, JSON.stringify(data), options),
  fromPlain: (Holder, data, options) => fromPlain(Holder, data, options),
  fromForm: (Holder, data, options) => fromForm(Holder, new URLSearchParams(query(data)), options),
  fromXML: (Holder, data, options) => fromXML(Holder, `<r>${xml(data)}</r>`, options),
  readLines: async (Holder, data, options) => (await collect(readLines(Holder, [JSON.stringify(data)], options)))[0],
  standardSchema: (Holder, data, options) => standardSchema(Holder, options)["~standard"].validate(data),
  "the pipe's body": (metatype, data, options) =>
    new WireclassPipe(options).transform(data, { type: "body", metatype }),
  "the pipe's query": (metatype, data, options) =>
    new WireclassPipe(options).transform(Object.fromEntries(query(data)), { type: "query", metatype }),
};

const WRITERS = {
  toJSON: (holder) => toJSON(holder),
  stringify: (holder) => stringify(holder),
  toSearchParams: (holder) => `${toSearchParams(holder)}`,
  toXML: (holder) => toXML(holder, { root: "r" }),
  writeLines: (holder) => collect(writeLines([holder])),
  "@RespondWith's conversion": (holder) => toJSON(fromTrustedToWrite(holder.constructor, { ...holder }, {})),
};

describe.each([true, false])("with compile: %s", (compile) => {
  test.each(Object.keys(MARKS))("a secret that is %s reaches no output, error or callback", async (marked) => {
    configure({ compile });
    const leaks = [];
    let written = 0;
    for (const { name, Holder, Actual, Class, flatten, own, knowsSecret, isMasked } of combinations()) {
      if (!name.startsWith(`${marked},`)) continue;
      const look = (where, shown) => {
        if (JSON.stringify(shown)?.includes(SECRET)) leaks.push(`${name}: ${where}`);
      };
      // An encoder masks output only, so an issue may quote a masked field's value.
      const lookAtIssue = isMasked ? () => {} : look;
      const attempt = async (where, action) => {
        try {
          const result = await action();
          if (result?.issues) lookAtIssue(where, result.issues);
          return result instanceof Object && ("issues" in result || "value" in result) ? result.value : result;
        } catch (error) {
          if (!(error instanceof DecodeError || error instanceof EncodeError || error.getResponse)) throw error;
          lookAtIssue(where, [error.message, error.issues, error.getResponse?.()]);
        }
      };
      const writeEveryWay = async (source, holder) => {
        for (const [writer, write] of holder ? Object.entries(WRITERS) : []) {
          const output = await attempt(`${source}, ${writer}`, () => write(holder));
          look(`${source}, ${writer}`, output);
          if (JSON.stringify(output)?.includes("Ada")) written++;
        }
      };
      const listener = (shown) => lookAtIssue("a callback", shown);
      const inner = own.more ? { more: own.more.type.fromValues({}) } : {};
      const user = (pin) => Actual.fromValues({ name: "Ada", pin, ...inner });
      const holding = (pin) => Holder.fromValues({ user: fromTrusted(Class, user(pin)) });

      await writeEveryWay("fromTrusted", holding(SECRET));
      // In a form, `pin[key]` is one unknown name to a model that has no `pin`, and is reported whole.
      const key = /(Omit|Pick)Model/.test(name) && name.includes("no rest") ? "key" : SECRET;
      for (const pin of [SECRET, { [key]: SECRET }]) {
        const data = flatten ? { name: "Ada", pin } : { user: { name: "Ada", pin } };
        for (const options of [{}, { strict: false, onUnknownKey: listener, onRecovered: listener }]) {
          await writeEveryWay("patch", await attempt("patch", () => patch(holding("old"), data, options)));
          // A reader makes the declared class, which cannot know what a subclass would hide.
          if (!knowsSecret) continue;
          const state = { user: { name: "Ada", pin } };
          const results = [await attempt("formSchema", () => formSchema(Holder, options)["~standard"].validate(state))];
          for (const [reader, read] of Object.entries(READERS)) {
            results.push(await attempt(reader, () => read(Holder, data, options)));
          }
          // Readers mostly agree, and equal results need writing only once.
          const distinct = new Map(results.map((holder) => [inspect(holder, { depth: 9 }), holder]));
          for (const holder of distinct.values()) await writeEveryWay("reading", holder);
        }
      }
    }
    expect([...new Set(leaks)]).toEqual([]);
    expect(written).toBeGreaterThan(1000);
  });
});
