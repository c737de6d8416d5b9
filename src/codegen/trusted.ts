import { descriptorOf } from "../runtime/core/objects.js";
import { shared } from "../runtime/core/shared.js";
import { FAIL } from "../runtime/core/type.js";
import type { TrustedPrinter } from "../runtime/trusted/printer.js";
import { unwrap } from "../runtime/types/wrappers/optional.js";
import { writeShortcut } from "./leaves.js";
import { asLiteral, FunctionSource, lines } from "./source.js";

/** Prints the loops of `fromTrusted` with each property named, which engines run several times as fast. */
export const trustedPrinter: TrustedPrinter = {
  gatherer(size, slots, { load, threw, take }) {
    const source = new FunctionSource();
    const fail = source.constant(FAIL, "FAIL");
    const variables = new Array<string>(size).fill("undefined");
    const statements = slots.map((slot) => {
      const variable = source.name("value");
      const known = source.constant(slot, "slot");
      variables[slot.index] = variable;
      const get = slot.isShadowed
        ? `${source.constant(load, "load")}(${known}, source)`
        : `source[${asLiteral(slot.name)}]`;
      // A value that could be written as it is needs nothing more.
      const test = !slot.validate && writeShortcut(source, unwrap(slot.field.type), variable)?.test;
      const isDone = [test, slot.allowsNull && `${variable} === null`].filter(Boolean).join(" || ") || "false";
      const taken = `${source.constant(take, "take")}(${known}, ${variable}, source, at, links)`;
      return lines(
        `let ${variable};`,
        `try { ${variable} = ${get}; }`,
        `catch (thrown) { ${variable} = ${source.constant(threw, "threw")}(${known}, thrown, at); }`,
        `if (!(${isDone}) && (${variable} = ${taken}) === ${fail}) failed = true;`,
      );
    });
    const body = lines(
      "let failed = false, time;",
      ...statements,
      `return failed ? ${fail} : [${variables.join(", ")}];`,
    );
    return source.build("source, at, links", body, true);
  },

  maker(Class, { fields, options }) {
    const isStored = fields.every(
      ({ direct, property, set }) => !set || (direct && !descriptorOf(Class.prototype, property)),
    );
    if (options.construct || !isStored) return undefined;
    const source = new FunctionSource();
    const stores = fields.map(({ property, set, makeDefault }, index) =>
      lines(
        `value = values[${index}];`,
        makeDefault && `if (value === undefined) value = ${source.constant(makeDefault, "makeDefault")}();`,
        set && `if (value !== undefined) instance[${asLiteral(property)}] = value;`,
      ),
    );
    const creation =
      options.construct === false
        ? `Object.create(${source.constant(Class.prototype, "prototype")})`
        : `new ${source.constant(Class, "Class")}()`;
    const body = lines(
      "try {",
      `const instance = ${creation};`,
      "let value;",
      ...stores,
      "return instance;",
      "} catch {}",
    );
    return source.build("values", body, true);
  },

  taker(shape, { gather, make, take, complete }) {
    const source = new FunctionSource();
    const body = lines(
      `const isUsual = ${source.constant(shared, "shared")}.compile && !at.trials && source.then === undefined;`,
      `if (!isUsual) return ${source.constant(take, "take")}(source, at, links);`,
      `at.enter(source, ${source.constant(shape, "shape")});`,
      `const values = ${source.constant(gather, "gather")}(source, at, links);`,
      `if (values === ${source.constant(FAIL, "FAIL")}) return values;`,
      `const instance = links.size === 0 ? ${source.constant(make, "make")}(values) : undefined;`,
      `return instance ?? ${source.constant(complete, "complete")}(values, source, at, links);`,
    );
    return source.build("source, at, links", body, true);
  },
};
