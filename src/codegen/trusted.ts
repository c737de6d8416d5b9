import { FAIL } from "../runtime/core/type.js";
import type { CodecOf } from "../runtime/model/kinds.js";
import type { ConverterPrinter } from "../runtime/trusted/printer.js";
import { unwrap } from "../runtime/types/wrappers/optional.js";
import { writeShortcut } from "./leaves.js";
import { returnInstance } from "./read/instance.js";
import { asLiteral, FunctionSource, lines } from "./source.js";

/** Generates `fromTrusted`'s loop over one type's fields. With each property named, it runs several times as fast. */
export const printConverter: ConverterPrinter = ({ type, fields, validates, ...steps }) => {
  const source = new FunctionSource();
  const fail = source.constant(FAIL, "FAIL");
  const step = (name: keyof typeof steps, ...given: string[]): string =>
    `${source.constant(steps[name], name)}(${given.join(", ")})`;
  const shape = type.shape();
  const slots = shape.fields.map((field, index) => ({ field, variable: `value${index}`, certain: false }));
  const statements = fields.map((from) => {
    const [variable, known] = [`value${from.index}`, source.constant(from, "field")];
    const load =
      from.name in Object.prototype ? step("loadProperty", known, "source") : `source[${asLiteral(from.name)}]`;
    // A value that could be written as it is needs nothing more.
    const test = !from.validate && writeShortcut(source, unwrap(from.field.type), variable)?.test;
    const isDone = [test, from.allowsNull && `${variable} === null`].filter(Boolean).join(" || ") || "false";
    return lines(
      `try { ${variable} = ${load}; } catch (thrown) { ${variable} = ${step("getterFailed", known, "thrown", "at")}; }`,
      `if (!(${isDone}) && (${variable} = ${step("convertField", known, variable, "source", "at")}) === ${fail}) failed = true;`,
    );
  });
  const variables = slots.map(({ variable }) => variable);
  const body = lines(
    `let ${["failed = false", "time", ...variables].join(", ")};`,
    `if (!${step("enterSource", source.constant(shape, "shape"), "source", "source.then", "at")}) return ${fail};`,
    ...statements,
    // If a constructor, a setter, a rule or `validate` fails, `complete` runs them again and reports the issue.
    !shape.options.construct &&
      lines(
        "if (!failed && !at.options.backLinks?.size) try {",
        returnInstance(source, type as CodecOf<"model" | "object" | "partial">, slots, validates),
        "} catch {}",
      ),
    `return ${step("complete", `[${variables.join(", ")}]`, "source", "at")};`,
  );
  return source.build("source, at", body, true);
};
