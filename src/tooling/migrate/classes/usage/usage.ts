import type { Node } from "oxc-parser";
import { BuildError } from "../../../annotations/build-error.js";
import type { Located } from "../../../annotations/types/constants.js";
import { usesOf } from "../../project/functions.js";
import { referencesTo, wordsIn } from "../../project/references.js";
import { contains, treeOf } from "../../project/tree.js";
import type { Workspace } from "../../project/workspace.js";
import { partsOf } from "../read/bases.js";
import type { ClassIndex, SourceClass } from "../read/classes.js";
import { readsInside } from "../read/nesting.js";
import { type Call, readCalls } from "./calls.js";
import { fateOf } from "./escapes.js";
import { type LibraryUse, libraryUses } from "./library-uses.js";
import { globalPipes, type Pipe } from "./pipes.js";
import { type Route, routesIn } from "./routes.js";
import { Tracer } from "./trace.js";

const problemAt = ({ node, scope }: Located, reason: string): BuildError => new BuildError(reason, scope.place(node));

/** Whether a `new ValidationPipe()` is only kept in a variable to call its `transform`, and so serves no route. */
function isCalledDirectly({ node, scope }: Located): boolean {
  const tree = treeOf(scope.file);
  const holder = tree.ancestorsOf(node)[1];
  const uses = holder?.type === "VariableDeclarator" ? usesOf(holder.id, { node: scope.file.program, scope }) : [];
  return (
    holder?.type === "MemberExpression" ||
    (uses.length > 0 && uses.every((use) => tree.parentOf(use)?.type === "MemberExpression"))
  );
}

/** How the project uses its classes: the pipes, routes and calls that read or write them. */
export class Usage {
  readonly uses: readonly LibraryUse[];
  readonly globals: readonly Pipe[];
  readonly routes: readonly Route[];
  readonly calls: readonly Call[];
  /** The uses of the two libraries whose classes the source does not show. They stay as they are. */
  readonly untraced: readonly LibraryUse[];
  /** The classes that the project constructs with `new`. */
  readonly constructed = new Set<SourceClass>();
  readonly #strayPipe: LibraryUse | undefined;
  readonly #tracer: Tracer;

  constructor(
    private readonly workspace: Workspace,
    private readonly classes: ClassIndex,
  ) {
    const shapers = classes.all.flatMap(({ members }) => members.flatMap((member) => member.shapers));
    // A call inside a `@Transform` is converted with its property.
    const inner = new Set<Node | undefined>(shapers.flatMap(readsInside).map(({ node }) => node));
    this.uses = libraryUses(workspace).filter(({ call }) => !inner.has(call?.node));
    this.globals = globalPipes(workspace);
    const { routes, locals } = routesIn(classes, this.globals);
    this.routes = routes;
    this.#tracer = new Tracer(classes);
    this.calls = readCalls(this.uses, this.#tracer);
    const traced = this.calls.flatMap(({ use, check, classes }) => (classes ? [use] : []).concat(check ?? []));
    const known = new Set([
      ...[...this.globals, ...locals].map(({ reference }) => reference),
      ...traced.map(({ node }) => node),
    ]);
    const isPaired = (use: LibraryUse): boolean =>
      use.role === "check" && !!use.call && !this.calls.some((call) => call.use === use);
    this.untraced = this.uses.filter((use) => !known.has(use.node) && !isPaired(use));
    const isSubclassed = ({ node }: LibraryUse): boolean => classes.all.some((each) => each.node.superClass === node);
    this.#strayPipe = this.untraced.find((use) => use.role === "pipe" && !isSubclassed(use) && !isCalledDirectly(use));
  }

  /** Finds the uses of these classes that would stop working, or stop validating, if the class became a model. */
  problemsOf(involved: readonly SourceClass[]): Map<SourceClass, BuildError> {
    const problems = new Map<SourceClass, BuildError>();
    const add = (of: SourceClass, problem: BuildError | undefined): unknown =>
      problem && !problems.has(of) && problems.set(of, problem);
    const stray = this.#strayPipe && problemAt(this.#strayPipe, "cannot tell which routes this ValidationPipe serves");
    for (const { of, problem, pipes } of this.routes) {
      const outside = pipes.find(({ at, isWrapped }) => !isWrapped && !this.workspace.mayChange(at.scope.file));
      add(
        of,
        problem ??
          stray ??
          (outside && problemAt(outside.at, "its ValidationPipe is in a file that is not among the paths")),
      );
    }
    for (const { classes = [], problem, use } of this.calls)
      for (const of of use.role === "write" ? [] : classes) add(of, problem);

    const reader = this.untraced.find(({ role }) => role !== "write" && role !== "otherWriter");
    const bases = this.classes.all
      .flatMap(({ base }) => partsOf(base))
      .flatMap((base) => (base.kind === "class" ? base.via : []));
    const followed = new Set([...this.#tracer.followed, ...bases]);
    const transforms = involved.flatMap(({ members }) =>
      members.flatMap(({ shapers }) => shapers.flatMap(readsInside)),
    );
    for (const [of, references] of referencesTo(this.workspace, involved)) {
      for (const at of references) {
        const parent = treeOf(at.scope.file).parentOf(at.node);
        if (parent?.type === "NewExpression" && parent.callee === at.node) this.constructed.add(of);
        const isKnown =
          followed.has(at.node) ||
          transforms.some(({ node, scope }) => scope.file === at.scope.file && contains(node, at.node));
        const fate = isKnown ? "harmless" : fateOf(at);
        if (fate === "validated") add(of, problemAt(at, "it is passed to code that needs the old decorators"));
        if (fate === "unknown" && reader)
          add(
            of,
            problemAt(at, `it is passed on as a value, and may reach a use of ${reader.name} that is left alone`),
          );
      }
    }

    // Instances that a pipe made have been validated already. Any other may be what an untraced `validate` gets.
    const check =
      this.calls.find(({ use, classes }) => use.role === "check" && !classes)?.use ??
      this.untraced.find(({ role, call }) => role === "check" && !call);
    const converted = this.calls.flatMap(({ reader, classes = [] }) => (reader?.does === "converts" ? classes : []));
    for (const of of check ? [...this.constructed, ...converted] : [])
      add(of, check && problemAt(check, `its instances may reach a call of ${check.name} whose class is not known`));

    for (const [path, text] of this.workspace.texts) {
      const { problem } =
        /\bimport\b/.test(text) && /\bclass\s|class-(validator|transformer)/.test(text)
          ? this.workspace.open(path)
          : {};
      const words = new Set(problem && wordsIn(text));
      for (const of of problem ? involved : [])
        if (words.has(of.name)) add(of, new BuildError("a file that mentions it does not parse", problem?.place));
    }
    return problems;
  }

  /** A use of class-transformer that still writes objects, whichever classes are converted. */
  otherWriter(): Located | undefined {
    const hidden = [...this.workspace.texts].find(
      ([path, text]) =>
        /ClassSerializerInterceptor|(instance|class)ToPlain/.test(text) && this.workspace.open(path).problem,
    );
    const file = hidden && this.workspace.open(hidden[0]);
    return (
      this.untraced.find(({ role }) => role === "write" || role === "otherWriter") ??
      this.calls.find(({ use, problem }) => use.role === "write" && problem)?.use ??
      (file && { node: file.program, scope: file.scope })
    );
  }
}
