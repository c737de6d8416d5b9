import { isSafeName } from "../naming/identifiers.js";
import { type Naming, nameFields } from "./field-names.js";
import {
  type AliasBody,
  type ClassBody,
  type Commented,
  classOf,
  type EnumBody,
  type ExportNode,
  type FieldNode,
  lineOf,
  type Models,
  referencesOf,
} from "./form.js";
import { inDependencyOrder } from "./order.js";
import { ruleText } from "./print-rule.js";
import { optionalText, type Surroundings, type TypeText, typeText } from "./print-type.js";
import { commentText, dataText, docComment, LINE_WIDTH, lineComment } from "./text.js";
import { wrapCode, wrapTyped } from "./wrap.js";

/** How a module is written. */
export interface PrintOptions {
  readonly frozen?: boolean | undefined;
  /** Overrides what the source says of each class. */
  readonly unknownKeys?: "reject" | "ignore" | undefined;
  /** Names each property as its key is spelled, rather than in camel case. */
  readonly keepsKeys?: boolean | undefined;
}

const IMPORTS = ["field", "Model", "type Ref", "serializable", "type Type", "t"];

function comments({ doc, notes }: Commented, indent: string): string {
  const lines = [...new Set(notes.map(({ text }) => lineComment(text, indent)))];
  return lines.join("") + docComment(doc, indent);
}

const aliasesIn = (declaration: ExportNode): ExportNode[] => referencesOf(declaration).filter((each) => !classOf(each));

function enumLine([name, value]: EnumBody["members"][number]): string {
  return `  ${isSafeName(name) ? name : dataText(name)} = ${dataText(value)},\n`;
}

/** Writes the declarations one by one, and keeps track of what they import. */
class ModuleWriter {
  readonly #declared = new Set<ExportNode>();
  readonly #blocks: string[] = [];
  readonly #imports = new Set<string>();

  constructor(
    private readonly namings: ReadonlyMap<ExportNode, Naming>,
    private readonly options: PrintOptions,
  ) {}

  #scope(owner: ExportNode): Surroundings {
    const isClass = owner.body.kind === "class";
    return {
      isRecursive: !isClass && inDependencyOrder(aliasesIn(owner), aliasesIn).includes(owner),
      reference: (target, isOutermost) => {
        const { name } = target;
        if (this.#declared.has(target)) return { value: name, types: [name] };
        // emitDecoratorMetadata would reach for a later class as soon as this one is defined.
        const needsRef = isClass && isOutermost && target !== owner;
        if (needsRef) this.#imports.add("type Ref");
        return { value: `() => ${name}`, types: [needsRef ? `Ref<${name}>` : name] };
      },
    };
  }

  #using(text: TypeText): TypeText {
    if (/\bt\./.test(text.value)) this.#imports.add("t");
    return text;
  }

  #field(field: FieldNode, naming: Naming, scope: Surroundings): string {
    const { optional, initializer, notes } = field;
    const { value, types } = this.#using((optional ? optionalText : typeText)(field.type, scope));
    const { property, needsName } = naming.of(field);
    const options = [
      needsName && `name: ${dataText(field.key)}`,
      field.rest && "rest: true",
      field.exclude && `exclude: "${field.exclude}"`,
    ].filter(Boolean);
    this.#imports.add("field");
    const decorator = `@field(${value}${options.length ? `, { ${options.join(", ")} }` : ""})`;
    const modifier = this.options.frozen || field.readonly ? "readonly " : "";
    const start = `${modifier}${property}${optional ? "?" : initializer ? "" : "!"}:`;
    const end = initializer ? ` = ${initializer};` : ";";
    const line = `  ${decorator} ${start} ${types.join(" | ")}${end}`;
    const noted = notes.length === 1 && `${line} // ${commentText(notes[0]?.text ?? "")}`;
    if (noted && noted.length <= LINE_WIDTH) return `${docComment(field.doc, "  ")}${noted}\n`;
    if (line.length <= LINE_WIDTH) return `${comments(field, "  ")}${line}\n`;
    return comments(field, "  ") + wrapCode(decorator, "  ") + wrapTyped(start, types, end, "  ");
  }

  #unknownKeys(body: ClassBody | undefined): string {
    return (body && (this.options.unknownKeys ?? body.unknownKeys)) ?? "reject";
  }

  /** The rules that a class does not inherit. */
  #rules(declaration: ExportNode, { rules = [], fields }: ClassBody, naming: Naming): string[] {
    const inherited = lineOf(declaration)
      .slice(1)
      .flatMap((each) => classOf(each)?.rules ?? []);
    const propertyOf = (key: string): string =>
      naming.of(fields.find((field) => field.key === key && !field.rest) as FieldNode).property;
    return rules.filter((rule) => !inherited.includes(rule)).map((rule) => ruleText(rule, propertyOf));
  }

  #class(declaration: ExportNode, body: ClassBody, lead: string): string {
    const { parent, tag, tagValue, tagDefault } = body;
    const naming = this.namings.get(lineOf(declaration).at(-1) as ExportNode) as Naming;
    const unknownKeys = this.#unknownKeys(body);
    const rules = this.#rules(declaration, body, naming);
    const options = [
      !parent && naming.style && `letterCase: "${naming.style}"`,
      unknownKeys !== this.#unknownKeys(classOf(parent)) && `unknownKeys: "${unknownKeys}"`,
      !parent && this.options.frozen && "frozen: true",
      ...Object.entries({ tag, tagValue, tagDefault }).map(
        ([name, value]) => value !== undefined && `${name}: ${dataText(value)}`,
      ),
      rules.length && `rules: [${rules.join(", ")}]`,
    ].filter(Boolean);
    const inherited = new Set(classOf(parent)?.fields);
    const scope = this.#scope(declaration);
    const fields = body.fields
      .filter((field) => !inherited.has(field))
      .map((field) => this.#field(field, naming, scope));
    this.#imports.add("Model").add("serializable");
    const isAbstract = tag !== undefined && tagValue === undefined;
    const heading = `${lead}${isAbstract ? "abstract " : ""}class ${declaration.name} extends ${parent?.name ?? "Model"}`;
    const decorator = `@serializable${options.length ? `({ ${options.join(", ")} })` : ""}`;
    return `${wrapCode(decorator)}${heading} {${fields.length ? "\n" : ""}${fields.join("")}}\n`;
  }

  #alias(declaration: ExportNode, { type }: AliasBody, lead: string): string {
    const { name } = declaration;
    const scope = this.#scope(declaration);
    const text = typeText(type, scope);
    // As a constant, [T] would lose the length that makes it a type.
    const { value, types } = this.#using({ ...text, value: text.value.replace(/^\[(.*)\]$/, "t.array($1)") });
    // The compiler cannot infer the type of a constant that leads back to itself.
    const looksAhead = referencesOf(declaration).some((target) => !this.#declared.has(target));
    if (looksAhead) this.#imports.add("type Type");
    const heading = `${lead}const ${name}${looksAhead ? `: Type<${name}>` : ""} = `;
    return wrapCode(`${heading}${value};`) + wrapTyped(`${lead}type ${name} =`, types, ";");
  }

  add(declaration: ExportNode): void {
    const { body, name, exportedAs } = declaration;
    const lead = exportedAs ? "" : "export ";
    let text: string;
    if (body.kind === "enum") text = `${lead}enum ${name} {\n${body.members.map(enumLine).join("")}}\n`;
    else text = body.kind === "class" ? this.#class(declaration, body, lead) : this.#alias(declaration, body, lead);
    this.#blocks.push(comments(declaration, "") + text + (exportedAs ? `export { ${name} as ${exportedAs} };\n` : ""));
    this.#declared.add(declaration);
  }

  toString(): string {
    const imports = IMPORTS.filter((name) => this.#imports.has(name));
    const heading = imports.length ? [`import { ${imports.join(", ")} } from "wireclass";\n`] : [];
    return [...heading, ...this.#blocks].join("\n");
  }
}

/** The source of a module. Each class comes after its parent, and has all of that parent's fields. */
export function printModule({ declarations, notes = [] }: Models, options: PrintOptions): string {
  const writer = new ModuleWriter(nameFields(declarations, !!options.keepsKeys), options);
  for (const declaration of declarations) writer.add(declaration);
  return [`${writer}`, comments({ notes: [...notes] }, "")].filter(Boolean).join("\n");
}
