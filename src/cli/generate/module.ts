import { escapeControls } from "../../core/wording.js";
import { isReserved, nameClasses, singularName } from "./class-names.js";
import { classesAt, type Objects, type Place } from "./evidence.js";
import { type ClassText, recordType, type TypeText, typeAt } from "./field-type.js";
import { numbered } from "./identifiers.js";
import { detectStyle, nameProperties, needsName } from "./properties.js";
import { findRecords } from "./records.js";
import { unifyShapes } from "./shapes.js";

/** How a module is written. */
export interface ModuleOptions {
  /** The name of the root's class. */
  readonly name: string;
  readonly frozen?: boolean | undefined;
}

/** A module's source, and the export that reads a whole sample. */
export interface GeneratedModule {
  readonly source: string;
  readonly root: string;
  /** Whether that export is a class. If not it is a type, for `fromJSON`. */
  readonly isClass: boolean;
}

const LINE_WIDTH = 120;

/** The classes with each one after those that it holds, as far as recursion allows. */
function inDependencyOrder(roots: readonly Objects[]): Objects[] {
  const ordered: Objects[] = [];
  const seen = new Set<Objects>();
  const visit = (objects: Objects): void => {
    if (seen.has(objects)) return;
    seen.add(objects);
    for (const key of objects.orderedKeys()) classesAt(objects.members.get(key)?.place).forEach(visit);
    classesAt(objects.values).forEach(visit);
    ordered.push(objects);
  };
  roots.forEach(visit);
  return ordered;
}

/** The names for a root that is not always an object: of its type, and of its first class. */
function rootNames(root: Place, name: string): { type: string; item: string } {
  const [first] = classesAt(root);
  if (!first) return { type: name, item: name };
  const one = singularName(name);
  if (one && first !== root.objects) return { type: name, item: isReserved(one) ? `${one}Item` : one };
  return {
    type: numbered(name + (root.kinds === "array" ? "List" : "Document"), (each) => !isReserved(each)),
    item: name,
  };
}

/** Writes the classes one by one, and keeps track of what they import. */
class ModuleWriter {
  readonly #declared = new Set<Objects>();
  readonly #blocks: string[] = [];
  readonly #imports = new Set<string>();

  constructor(
    private readonly names: ReadonlyMap<Objects, string>,
    private readonly frozen: boolean,
  ) {}

  #classText(owner?: Objects): ClassText {
    return (objects, isOutermost) => {
      const name = this.names.get(objects);
      if (!name) return undefined;
      if (this.#declared.has(objects)) return { value: name, types: [name] };
      // emitDecoratorMetadata would reach for a later class as soon as this one is defined.
      const needsRef = isOutermost && objects !== owner;
      if (needsRef) this.#imports.add("type Ref");
      return { value: `() => ${name}`, types: [needsRef ? `Ref<${name}>` : name] };
    };
  }

  #field({ value, types, note }: TypeText, options: string, property: string): string {
    this.#imports.add("field");
    if (/\bt\./.test(value)) this.#imports.add("t");
    const decorator = `  @field(${value}${options && `, { ${options} }`})`;
    const declaration = `${this.frozen ? "readonly " : ""}${property}: ${types.join(" | ")};`;
    const line = `${decorator} ${declaration}`;
    if (note && `${line} // ${note}`.length <= LINE_WIDTH) return `${line} // ${note}\n`;
    return `${note ? `  // ${note}\n` : ""}${line.length <= LINE_WIDTH ? line : `${decorator}\n  ${declaration}`}\n`;
  }

  addClass(objects: Objects): void {
    const keys = objects.orderedKeys();
    const style = detectStyle(keys);
    const properties = nameProperties(keys, style);
    const classText = this.#classText(objects);
    const fields = keys.map((key) => {
      const property = properties.get(key) as string;
      const isOptional = objects.isOptional(key);
      const type = typeAt(objects.members.get(key)?.place, isOptional, classText);
      const options = needsName(key, property, style) ? `name: ${escapeControls(JSON.stringify(key))}` : "";
      return this.#field(type, options, property + (isOptional ? "?" : "!"));
    });
    if (objects.values) {
      fields.push(this.#field(recordType(typeAt(objects.values, false, classText, 1)), "rest: true", "entries!"));
    }
    const options = [style && `letterCase: "${style}"`, this.frozen && "frozen: true"].filter(Boolean).join(", ");
    const heading = `@serializable${options && `({ ${options} })`}\nexport class ${this.names.get(objects)} extends Model`;
    this.#imports.add("Model").add("serializable");
    this.#blocks.push(`${heading} {${fields.length ? "\n" : ""}${fields.join("")}}\n`);
    this.#declared.add(objects);
  }

  addRootType(name: string, root: Place): void {
    const { value, types } = typeAt(root, false, this.#classText());
    // As a constant, [T] would lose the length that makes it a type.
    const type = value.replace(/^\[(.*)\]$/, "t.array($1)");
    if (/\bt\./.test(type)) this.#imports.add("t");
    const comment = `/** A whole document. Read one with \`fromJSON(${name}, text)\`. */`;
    this.#blocks.push(`${comment}\nexport const ${name} = ${type};\nexport type ${name} = ${types.join(" | ")};\n`);
  }

  toString(): string {
    const imports = ["field", "Model", "type Ref", "serializable", "t"].filter((name) => this.#imports.has(name));
    return [...(imports.length ? [`import { ${imports.join(", ")} } from "wireclass";\n`] : []), ...this.#blocks].join(
      "\n",
    );
  }
}

/** Writes the models for all that was seen at the root. It merges the evidence as it goes. */
export function generateModule(root: Place, { name, frozen = false }: ModuleOptions): GeneratedModule {
  findRecords(root);
  unifyShapes(root);
  const isClass = root.kinds === "object" && !root.hasNull;
  const { type, item } = isClass ? { type: name, item: name } : rootNames(root, name);
  const tops = isClass ? [root.objects as Objects] : classesAt(root);
  const names = nameClasses(root, new Map(tops.slice(0, 1).map((objects) => [objects, item])), [type]);
  const writer = new ModuleWriter(names, frozen);
  for (const objects of inDependencyOrder(tops)) writer.addClass(objects);
  if (!isClass) writer.addRootType(type, root);
  return { source: `${writer}`, root: type, isClass };
}
