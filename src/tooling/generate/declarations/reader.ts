import type { Node, TSTupleType } from "oxc-parser";
import { BuildError, unlessRefused } from "../../annotations/build-error.js";
import { type Declared, lookUp } from "../../annotations/source/lookup.js";
import type { NameScope } from "../../annotations/source/scope.js";
import { type Described, unionOf, unnamed } from "../../annotations/types/described.js";
import { TypeReader } from "../../annotations/types/reader.js";

const ANY_JSON: Described = { kind: "unknown" };

/** `JSON.stringify` treats a function or a symbol as it does `undefined`. */
const noData = (what: string): Described => ({ kind: "undefined", loss: `${what} is left out, as it is not data` });

/** A type that fails only once it is opened, so that the array or the record around it is kept. */
function unreadable(refusal: BuildError, scope: NameScope): Described {
  const declared: Declared = { kind: "declared", name: "", nodes: [], scope, trail: [], members: [] };
  const target = (): never => {
    throw refusal;
  };
  return { kind: "named", name: "", declared, typeArguments: [], description: undefined, target };
}

function checkParent(parent: Described, node: Node, scope: NameScope): void {
  const own = unnamed(parent);
  const isKnown =
    /^(?:object|record|array)$/.test(own.kind) || (own.kind === "reference" && typeof own.to !== "string");
  if (!isKnown) scope.reject(node, "it is not a plain object");
}

/**
 * Reads types exactly as the build step does. Where that fails, a build stops, but a generated module is reviewed by its
 * owner. So this reader then gives the nearest type, with a `loss` that says how it differs.
 */
export class NearestReader extends TypeReader {
  /** One for each cause, so that a generic type which is given it twice is the same type both times. */
  readonly #unreadable = new Map<string, Described>();

  override read(node: Node, scope: NameScope): Described {
    try {
      const type = super.read(node, scope);
      if (node.type === "TSInterfaceHeritage") checkParent(type, node, scope);
      // A generated module has no type for such a record.
      if (type.kind !== "record" || !type.isNumbered) return type;
      return { kind: "record", value: type.value, loss: "keys are not checked against number" };
    } catch (thrown) {
      if (!(thrown instanceof BuildError) || !thrown.place) throw thrown;
      if (node.type === "TSInterfaceHeritage") {
        const loss = `other keys are kept unchecked, as the parent ${scope.file.textOf(node)} cannot be read: ${thrown.reason}`;
        return { kind: "record", value: { ...ANY_JSON, loss } };
      }
      const cause = `${thrown.place.file.path} ${thrown.place.start} ${thrown.reason}`;
      if (!this.#unreadable.has(cause)) this.#unreadable.set(cause, unreadable(thrown, scope));
      return unlessRefused(() => this.#nearest(node, scope)) ?? (this.#unreadable.get(cause) as Described);
    }
  }

  override approximate(nearest: Described, loss: string): Described {
    // An operator such as `Exclude` cannot look inside a brand, and so cannot drop the warning.
    return /^(?:object|unknown|brand)$/.test(nearest.kind)
      ? { ...nearest, loss }
      : { kind: "brand", base: nearest, loss };
  }

  #nearest(node: Node, scope: NameScope): Described | undefined {
    switch (node.type) {
      case "TSAnyKeyword":
        return { kind: "unknown", loss: "any becomes unknown" };
      case "TSObjectKeyword":
        return unionOf([
          { kind: "record", value: ANY_JSON },
          { kind: "array", item: ANY_JSON },
        ]);
      case "TSTemplateLiteralType":
        return { kind: "string", loss: `the template ${scope.file.textOf(node)} is not checked` };
      case "TSFunctionType":
      case "TSConstructorType":
        return noData("a function");
      case "TSSymbolKeyword":
        return noData("a symbol");
      case "TSTupleType":
        return this.#openTuple(node, scope);
      case "TSTypeLiteral": {
        const [only, ...others] = node.members;
        const key = only?.type === "TSIndexSignature" && !others.length && only.parameters[0]?.typeAnnotation;
        return key ? this.#record(key.typeAnnotation, only.typeAnnotation, scope) : undefined;
      }
      case "TSTypeReference": {
        const meaning = lookUp(scope, node.typeName, "type");
        const name = meaning?.kind === "global" && meaning.name;
        const [key, value] = node.typeArguments?.params ?? [];
        if (name === "Function") return noData("a function");
        return name === "Record" && key && value ? this.#record(key, value, scope) : undefined;
      }
      default:
        return undefined;
    }
  }

  /** A record whose keys cannot be checked. */
  #record(key: Node, value: Node, scope: NameScope): Described {
    return {
      kind: "record",
      value: this.read(value, scope),
      loss: `keys are not checked against ${scope.file.textOf(key)}`,
    };
  }

  /** A tuple with a rest element, as an array. */
  #openTuple({ elementTypes }: TSTupleType, scope: NameScope): Described | undefined {
    if (!elementTypes.some(({ type }) => type === "TSRestType")) return undefined;
    const items = elementTypes.flatMap((element): readonly Described[] => {
      if (element.type !== "TSRestType") return [this.read(element, scope)];
      const rest = unnamed(this.read(element.typeAnnotation, scope));
      if (rest.kind === "tuple") return rest.members;
      return rest.kind === "array" ? [rest.item] : scope.reject(element, "a rest element needs an array type");
    });
    return { kind: "array", item: unionOf(items), loss: "the number and the positions of the items are not checked" };
  }
}
