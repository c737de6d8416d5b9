import type { Node, TSType, TSTypeAliasDeclaration, TSTypeParameterInstantiation } from "oxc-parser";
import { docCommentOf } from "../source/doc-comment.js";
import { type Declared, lookUp, lookUpImport, type Meaning } from "../source/lookup.js";
import { homeOf, NameScope } from "../source/scope.js";
import { find, pathOf } from "../source/syntax.js";
import { readBuiltIn, readFromLibrary } from "./built-ins.js";
import { constantOf, describeEnum, memberOfEnum } from "./constants.js";
import { alternativesOf, type Described, type Leaf, type Named, NEVER, onDemand, orUndefined } from "./described.js";
import { readIntersection } from "./intersection.js";
import { readMembers } from "./objects.js";
import { readIndexedAccess, readKeyOf } from "./operators.js";
import { readTypeOf } from "./variables.js";

const KEYWORDS: Partial<Record<Node["type"], Leaf["kind"]>> = {
  TSStringKeyword: "string",
  TSNumberKeyword: "number",
  TSBooleanKeyword: "boolean",
  TSBigIntKeyword: "bigint",
  TSNullKeyword: "null",
  TSUndefinedKeyword: "undefined",
  TSVoidKeyword: "undefined",
  TSUnknownKeyword: "unknown",
};

const REASONS: Partial<Record<Node["type"], string>> = {
  TSAnyKeyword: "any cannot be validated (use unknown to accept any JSON)",
  TSObjectKeyword: "the type object does not list any properties",
  TSMappedType: "a mapped type needs a type checker",
  TSConditionalType: "a conditional type needs a type checker",
  TSTemplateLiteralType: "a template literal type needs a type checker",
  TSFunctionType: "a function is not data",
  TSConstructorType: "a class is not data",
  TSTupleType: "a tuple with a rest element is not supported",
};

/** How deep generic types may expand. `interface List<T> { next: List<T[]> }` would never end. */
const MAX_DEPTH = 40;

/** Reads types from their syntax. It remembers the names that it has met, so make a new one when a file changes. */
export class TypeReader {
  readonly #named = new Map<string, Named>();
  readonly #ids = new Map<unknown, number>();

  /** Describes a type, or throws a `BuildError` at the part that cannot be read. */
  read(node: Node, scope: NameScope): Described {
    const keyword = KEYWORDS[node.type];
    if (keyword) return { kind: keyword };
    switch (node.type) {
      case "TSTypeAnnotation":
      case "TSParenthesizedType":
        return this.read(node.typeAnnotation, scope);
      case "TSNeverKeyword":
        return NEVER;
      case "TSLiteralType": {
        const value = constantOf(node.literal, scope);
        if (value !== undefined) return { kind: "literal", value };
        break;
      }
      case "TSUnionType":
        return { kind: "union", members: node.types.map((member) => this.read(member, scope)) };
      case "TSIntersectionType":
        return readIntersection(this, node, scope);
      case "TSArrayType":
        return { kind: "array", item: this.read(node.elementType, scope) };
      case "TSTupleType":
        if (node.elementTypes.some(({ type }) => type === "TSRestType")) break;
        return { kind: "tuple", members: node.elementTypes.map((member) => this.read(member, scope)) };
      case "TSOptionalType":
        return orUndefined(this.read(node.typeAnnotation, scope));
      case "TSNamedTupleMember":
        return node.optional ? orUndefined(this.read(node.elementType, scope)) : this.read(node.elementType, scope);
      case "TSTypeLiteral":
        return readMembers(this, [{ members: node.members, parents: [], scope }], scope.place(node));
      case "TSTypeOperator":
        if (node.operator === "readonly") return this.read(node.typeAnnotation, scope);
        if (node.operator === "keyof") return readKeyOf(this, node.typeAnnotation, scope);
        break;
      case "TSIndexedAccessType":
        return readIndexedAccess(this, node, scope);
      case "TSTypeQuery":
        return readTypeOf(this, node.exprName, scope);
      case "TSTypeReference":
        return this.readMeaning(lookUp(scope, node.typeName, "type"), node, scope);
      case "TSInterfaceHeritage":
        return this.readMeaning(lookUp(scope, node.expression, "type"), node, scope);
      case "TSImportType":
        return this.readMeaning(
          lookUpImport(scope, node.source, (node.qualifier && pathOf(node.qualifier)) ?? []),
          node,
          scope,
        );
    }
    return scope.reject(node, REASONS[node.type] ?? `${scope.file.excerptOf(node)} cannot be represented in JSON`);
  }

  /** Called for a type that can only be described roughly. The build step must be exact, so this throws. */
  approximate(_nearest: Described, reason: string, use: Use, scope: NameScope): Described {
    return scope.reject(use, reason);
  }

  /** Describes what a name refers to. `use` is where it was named, with its type arguments. */
  readMeaning(meaning: Meaning | undefined, use: Use, scope: NameScope): Described {
    const given = use.typeArguments?.params ?? [];
    if (meaning?.kind === "argument") return meaning.type;
    if (meaning?.kind === "global") return readBuiltIn(this, meaning.name, use, scope);
    if (meaning?.kind === "library") return readFromLibrary(this, meaning.name, use, scope);
    if (meaning?.kind !== "declared") return scope.reject(use, `cannot find the type ${scope.file.excerptOf(use)}`);
    const { name, nodes, members } = meaning;
    if (find(nodes, "TSEnumDeclaration")) return members.length ? memberOfEnum(meaning) : describeEnum(meaning);
    if (members.length) scope.reject(use, `${name} has no type ${members.join(".")}`);
    if (find(nodes, "TSTypeParameter")) scope.reject(use, `the type parameter ${name} is not known at run time`);
    const isInterface = !!find(nodes, "TSInterfaceDeclaration");
    const variable = find(nodes, "VariableDeclarator");
    // Declaration files also spell a class as an interface and a variable for its constructor.
    const isClass = variable && isInterface && /Constructor\b|\bnew\s*[(<]/.test(annotationOf(variable.id, meaning));
    if (isClass || find(nodes, "ClassDeclaration")) {
      const reference: Described = { kind: "reference", to: meaning, place: scope.place(use) };
      // Like a brand, the type arguments of a class are gone at run time.
      return given.length ? { kind: "brand", base: reference } : reference;
    }
    if (isInterface || find(nodes, "TSTypeAliasDeclaration")) return this.#instantiate(meaning, given, use, scope);
    return scope.reject(use, `${name} is not a type`);
  }

  /** Whether two descriptions are plainly of one type. */
  isSame(one: Described, other: Described): boolean {
    return this.#keyOf(one) === this.#keyOf(other);
  }

  #instantiate(declared: Declared, given: readonly TSType[], use: Use, from: NameScope): Named {
    const { name, nodes } = declared;
    const first = find(nodes, "TSTypeAliasDeclaration", "TSInterfaceDeclaration") as TSTypeAliasDeclaration;
    const home = homeOf(first, declared.scope);
    const parameters = first.typeParameters?.params ?? [];
    const depth = parameters.length ? from.depth + 1 : 0;
    if (depth > MAX_DEPTH) from.reject(use, `the generic type ${name} expands infinitely`);
    const typeArguments = new Map<string, Described>();
    const scope = new NameScope(home.file, first, home, typeArguments, depth);
    parameters.forEach((parameter, index) => {
      const [node, where] = given[index] ? [given[index], from] : [parameter.default, scope];
      if (!node) from.reject(use, `${name} needs a type argument for ${parameter.name.name}`);
      typeArguments.set(parameter.name.name, this.#readArgument(node as TSType, where, declared));
    });
    const key = this.#keyOf([first, ...typeArguments.values()]);
    const known = this.#named.get(key);
    if (known) return known;
    let isOpen = false;
    const target = onDemand(() => {
      if (isOpen) home.reject(first, `the definition of ${name} is circular`);
      isOpen = true;
      try {
        const type =
          first.type === "TSTypeAliasDeclaration"
            ? this.read(first.typeAnnotation, scope)
            : this.#readInterface(nodes, scope, home);
        // Opens the aliases that it is made of now, so that a circle of them is caught above.
        alternativesOf(type);
        return type;
      } finally {
        isOpen = false;
      }
    });
    const description = docCommentOf(home.file, first);
    const named: Named = {
      kind: "named",
      name,
      declared,
      typeArguments: [...typeArguments.values()],
      description,
      target,
    };
    this.#named.set(key, named);
    return named;
  }

  /** An argument that cannot be read fails only where it is used. Often it is not: it may be the label of a brand. */
  #readArgument(node: TSType, scope: NameScope, declared: Declared): Described {
    try {
      return this.read(node, scope);
    } catch (refusal) {
      const target = (): never => {
        throw refusal;
      };
      return { kind: "named", name: "", declared, typeArguments: [], description: undefined, target };
    }
  }

  #readInterface(nodes: readonly Node[], first: NameScope, home: NameScope): Described {
    const parts = nodes.flatMap((node) => {
      if (node.type !== "TSInterfaceDeclaration") return [];
      const own = homeOf(node, home);
      const scope = own === home ? first : new NameScope(own.file, node, own, first.typeArguments, first.depth);
      return { members: node.body.body, parents: node.extends, scope };
    });
    return readMembers(this, parts, first.place(first.node));
  }

  /** Text that is the same for equal types. A syntax node, a name or an object type counts by its identity. */
  #keyOf(value: unknown): string {
    if (typeof value !== "object" || !value) return String(JSON.stringify(value));
    if (Array.isArray(value)) return `[${value.map((each) => this.#keyOf(each))}]`;
    const part = value as Described | Declared;
    if (part.kind === "declared") return this.#keyOf(part.nodes[0]);
    if (part.kind === "reference") return this.#keyOf(part.to);
    if (part.kind && part.kind !== "named" && part.kind !== "object") return this.#keyOf(Object.values(part));
    if (!part.kind && !("type" in value)) return this.#keyOf(Object.values(value));
    if (!this.#ids.has(value)) this.#ids.set(value, this.#ids.size);
    return `#${this.#ids.get(value)}`;
  }
}

/** Where a type is named. */
export interface Use {
  readonly start: number;
  readonly end: number;
  readonly typeArguments?: TSTypeParameterInstantiation | null;
}

function annotationOf({ typeAnnotation }: { typeAnnotation?: Use | null }, { scope }: Declared): string {
  return typeAnnotation ? scope.file.textOf(typeAnnotation) : "";
}
