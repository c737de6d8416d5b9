import type { Class, Node } from "oxc-parser";
import { BuildError } from "../../../annotations/build-error.js";
import type { SourceFile } from "../../../annotations/source/project.js";
import type { NameScope } from "../../../annotations/source/scope.js";
import { nameOf } from "../../../annotations/source/syntax.js";
import type { Located } from "../../../annotations/types/constants.js";
import { constantAt } from "../../project/literals.js";
import { declarationOf, exportNamed } from "../../project/origin.js";
import { type NodeOf, treeOf } from "../../project/tree.js";
import type { Workspace } from "../../project/workspace.js";
import { type Base, readBase } from "./bases.js";
import { type Applied, readDecorator, UnknownDecorator } from "./decorators.js";
import { TRANSFORMER, VALIDATOR } from "./packages.js";
import { type Validator, validatorOf } from "./validators.js";

/** A property, or a getter with a decorator, as one class declares it. */
export interface Member {
  readonly owner: SourceClass;
  readonly name: string;
  readonly node: NodeOf<"PropertyDefinition"> | NodeOf<"MethodDefinition">;
  readonly scope: NameScope;
  readonly validators: Validator[];
  /** The decorators of class-transformer. */
  readonly shapers: Applied[];
}

const SHAPERS = ["Type", "Transform", "Expose", "Exclude"];

/** A class of the project, as class-validator and class-transformer see it. */
export class SourceClass {
  readonly name: string;
  readonly file: SourceFile;
  readonly members: Member[] = [];
  /** `@Exclude()` or `@Expose()` on the class itself. */
  readonly strategies: Applied[] = [];
  readonly subclasses: SourceClass[] = [];
  /** The names of its getters and methods. */
  readonly computed = new Set<string>();
  base: Base | undefined;
  /** Whether it has a decorator of the two libraries. */
  isDecorated = false;
  /** Whether it is a wireclass model already. */
  readonly isModel: boolean;
  /** The first thing in its own source that cannot be converted. */
  problem: BuildError | undefined;

  constructor(
    readonly node: Class,
    readonly scope: NameScope,
  ) {
    this.name = node.id?.name ?? "the class";
    this.file = scope.file;
    const calleeOf = (expression: Node): Located => ({
      node: expression.type === "CallExpression" ? expression.callee : expression,
      scope,
    });
    const marks = [...node.decorators.map(({ expression }) => expression), node.superClass ?? []].flat();
    this.isModel = marks.some((each) => exportNamed(calleeOf(each), "wireclass"));
    for (const written of node.decorators) {
      const name = exportNamed(calleeOf(written.expression), TRANSFORMER);
      if (name) this.strategies.push({ name, args: [], call: { node: written.expression, scope }, written });
      this.isDecorated ||= !!name;
    }
    for (const member of node.body.body) {
      if (!("key" in member)) continue;
      if (member.type === "MethodDefinition" && member.kind !== "get") {
        const other = member.decorators.find(({ expression }) => {
          const name = exportNamed(calleeOf(expression), VALIDATOR, TRANSFORMER);
          // `@TransformInstanceToPlain` and the others convert a method's result, and do not describe this class.
          return name && !/^Transform\w/.test(name);
        });
        this.isDecorated ||= !!other;
        if (other) this.fail(other, "a method or a setter has a decorator of class-validator or class-transformer");
        const parameter = member.value.params.find(({ type }) => type === "TSParameterProperty");
        if (parameter) this.fail(parameter, "its constructor declares a property, which cannot have a @field");
      } else this.#readMember(member as Member["node"]);
      if (member.type === "MethodDefinition" && !member.static) this.computed.add(nameOf(member) ?? "");
    }
  }

  fail(at: { start: number }, reason: string): void {
    this.problem ??= new BuildError(reason, this.scope.place(at));
  }

  /** The class and every class that extends it. */
  family(): SourceClass[] {
    return [this, ...this.subclasses.flatMap((each) => each.family())];
  }

  #readMember(node: Member["node"]): void {
    const { scope } = this;
    const name = nameOf(node) ?? constantAt({ node: node.key as Node, scope })?.toString();
    const member: Member = { owner: this, name: name ?? "", node, scope, validators: [], shapers: [] };
    for (const written of node.decorators) {
      try {
        for (const applied of readDecorator(written, scope)) {
          this.isDecorated = true;
          if (SHAPERS.includes(applied.name)) member.shapers.push(applied);
          else member.validators.push(validatorOf(applied));
        }
      } catch (thrown) {
        if (!(thrown instanceof BuildError)) throw thrown;
        this.isDecorated ||= !(thrown instanceof UnknownDecorator);
        this.problem ??= thrown;
      }
    }
    const isData = node.type === "PropertyDefinition" && !node.value?.type.includes("Function");
    const isPlain = !node.static && !!name && !name.startsWith("#");
    if (!member.validators.length && !member.shapers.length) {
      if (isData && isPlain) this.members.push(member);
      else if (isData && !node.static && name === undefined)
        this.fail(node, "the name of a property is computed at run time");
    } else if (isPlain && (isData || (node.type === "MethodDefinition" && !member.validators.length)))
      this.members.push(member);
    else this.fail(node, "a getter, a static member or a name that is computed at run time has a validator");
  }
}

/** Every class of the project. */
export class ClassIndex {
  readonly #byNode = new Map<Node, SourceClass>();

  constructor(workspace: Workspace) {
    for (const file of workspace.matching((text) => /\bclass\s/.test(text))) {
      const tree = treeOf(file);
      for (const node of tree.all("ClassDeclaration", "ClassExpression"))
        this.#byNode.set(node, new SourceClass(node, tree.scopeOf(node)));
    }
    for (const each of this.all) {
      const { superClass } = each.node;
      each.base = superClass ? readBase({ node: superClass, scope: each.scope }, this) : undefined;
      if (each.base?.kind !== "class") continue;
      if (each.family().includes(each.base.of)) each.base = undefined;
      else each.base.of.subclasses.push(each);
    }
  }

  get all(): SourceClass[] {
    return [...this.#byNode.values()];
  }

  /** The class that an expression or a type name refers to. */
  named(at: Located): SourceClass | undefined {
    return this.#byNode.get(at.node) ?? this.#byNode.get(declarationOf(at)?.node as Node);
  }
}
