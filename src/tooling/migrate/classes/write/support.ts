import type { Node } from "oxc-parser";
import type { SourceFile } from "../../../annotations/source/project.js";
import type { NewNames } from "../../edit/new-names.js";

/** Gives the name of an export of a package, or of another support declaration, in the file that is being written. */
type Use = (name: string, from?: string, isType?: boolean) => string;

/**
 * The few declarations that converted code needs beside the library. Each is written into the file that uses it, so
 * that the application can edit it, and delete it when it is no longer needed.
 */
const SUPPORT = {
  anyValue: (use: Use) => `/** The type of a field whose decoder and encoder do all the work. */
const ${use("anyValue")} = Object as unknown as ${use("Type", "wireclass", true)}<any>;`,

  asIs: (
    use: Use,
  ) => `/** Reads any value, even a Date or an instance of a class, and writes it as JSON.stringify does. */
const ${use("asIs")} = {
  decoder: (value: any): any => value ?? undefined,
  encoder: (value: unknown): unknown => JSON.parse(JSON.stringify(value)),
};`,

  convertEach: (use: Use) => `/** Converts a value, or each item of a list, as @Type did. */
function ${use("convertEach")}(value: any, convert: (item: any) => unknown): any {
  if (Array.isArray(value)) return value.map((item) => ${use("convertEach")}(item, convert));
  return value === null || value === undefined ? value : convert(value);
}`,

  readEach: (use: Use) => `/** Reads a nested model, or each item of a list of them. */
function ${use("readEach")}(value: any, read: (item: any) => unknown): any {
  if (value === null || value === undefined) return value;
  return Array.isArray(value) ? value.map((item) => read(item)) : read(value);
}`,

  customCheck: (
    use: Use,
  ) => `/** Turns a custom class-validator decorator into a function that returns its message, if the value is invalid. */
function ${use("customCheck")}(property: string, decorator: (target: any, property: string) => void) {
  class Holder {}
  decorator(Holder.prototype, property);
  return (value: unknown, others?: object): string | undefined => {
    const [error] = ${use("validateSync", "class-validator")}(Object.assign(new Holder(), others, { [property]: value }));
    return error && (Object.values(error.constraints ?? {})[0] || "is not valid");
  };
}`,

  toValidationErrors: (use: Use) => `/** Gives the issues of a DecodeError the shape of class-validator's errors. */
function ${use("toValidationErrors")}(
  error: ${use("DecodeError", "wireclass")},
  errors: ${use("ValidationError", "class-validator")}[] = [],
): ${use("ValidationError", "class-validator")}[] {
  for (const { path, code, rule, message, cause } of error.issues) {
    let level = errors;
    let entry = new ${use("ValidationError", "class-validator")}();
    for (const property of path.length ? path.map(String) : ["value"]) {
      const known = level.find((each) => each.property === property);
      entry = known ?? Object.assign(new ${use("ValidationError", "class-validator")}(), { property, constraints: {} });
      if (!known) level.push(entry);
      level = entry.children ??= [];
    }
    const text = /^(must|is) /.test(message) ? \`\${entry.property} \${message}\` : message;
    if (cause instanceof ${use("DecodeError", "wireclass")}) ${use("toValidationErrors")}(cause, level);
    else entry.constraints = { ...entry.constraints, [rule ?? code]: text };
  }
  return errors;
}`,

  readChecked: (use: Use) => `/** Reads and validates an instance. The value is undefined if there are errors. */
function ${use("readChecked")}<T>(
  type: new (...args: any[]) => T,
  data: unknown,
  options?: ${use("ReadOptions", "wireclass", true)},
): { value: T; errors: ${use("ValidationError", "class-validator")}[] } {
  try {
    return { value: ${use("fromPlain", "wireclass")}(type, data, options) as T, errors: [] };
  } catch (error) {
    if (!(error instanceof ${use("DecodeError", "wireclass")})) throw error;
    return { value: undefined as T, errors: ${use("toValidationErrors")}(error) };
  }
}`,

  rejectErrors: (use: Use) => `/** Rejects with the errors if there are any, as validateOrReject did. */
function ${use("rejectErrors")}(errors: unknown[]): Promise<void> {
  return errors.length ? Promise.reject(errors) : Promise.resolve();
}`,

  toInstance: (use: Use) => {
    const start = `function ${use("toInstance")}<T>(type: new (...args: any[]) => T, data: `;
    const options = `options?: ${use("ReadOptions", "wireclass", true)}`;
    return `/** Reads one instance, or a list of them if the data is a list. */
${start}unknown[], ${options}): T[];
${start}unknown, ${options}): T;
${start}unknown, ${options}): unknown {
  if (data === null || data === undefined) return data;
  return ${use("fromPlain", "wireclass")}(Array.isArray(data) ? [type] : type, data, options);
}`;
  },

  withWireclass: (
    use: Use,
  ) => `/** Puts a WireclassPipe in front of a ValidationPipe, which still makes the error responses. */
function ${use("withWireclass")}(
  pipe: ${use("ValidationPipe", "@nestjs/common", true)},
  options?: ${use("ReadOptions", "wireclass", true)},
): ${use("WireclassPipe", "wireclass/nest")} {
  return new ${use("WireclassPipe", "wireclass/nest")}({
    ...options,
    otherwise: pipe,
    exceptionFactory: (error) => pipe["exceptionFactory"](${use("toValidationErrors")}(error)),
  });
}`,
};

export type SupportName = keyof typeof SUPPORT;

/** The name of a support declaration. It is added to the file if the code that names it is used. */
export function support(names: NewNames, name: SupportName): string {
  const use: Use = (other, from, isType) =>
    from ? names.imported(from, other, isType) : support(names, other as SupportName);
  return names.want(name, { name, declare: () => SUPPORT[name](use) });
}

/** Whether a node is a support function that an earlier run wrote. */
export function isSupportFunction(node: Node, file: SourceFile): boolean {
  const name = node.type === "FunctionDeclaration" ? (node.id?.name.replace(/\d+$/, "") ?? "") : "";
  return (
    Object.hasOwn(SUPPORT, name) && file.text.includes(SUPPORT[name as SupportName](String).split("\n")[0] as string)
  );
}
