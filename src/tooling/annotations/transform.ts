import { rewriteAsDecorators } from "./emit/as-decorators.js";
import { rewriteAsDefine } from "./emit/as-define.js";
import { type CodeStyle, importStatement } from "./emit/names.js";
import { buildStepMember, createPlanner } from "./emit/plan.js";
import { importTAlone, markDroppable } from "./emit/tree-shaking.js";
import { mayHoldDecorators, mayHoldModels, mayWrapDecorators } from "./models/find.js";
import { parentFilesOf } from "./models/subclasses.js";
import { needPeers, peer } from "./peers.js";
import { Project } from "./source/project.js";
import type { HostSettings } from "./source/tsconfig.js";

/** A source map, in the form that hosts expect. */
export interface SourceMap {
  version: number;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
}

/** A file with its models declared by calls. It is still TypeScript. */
export interface Transformed {
  readonly code: string;
  readonly map: SourceMap;
  /** Whether decorators remain in it, for a compiler to lower. */
  readonly keepsDecorators: boolean;
  /** Whether it has a model. Otherwise it was changed only for tree-shaking. */
  readonly hasModels: boolean;
  /** The files that its tagged subclasses inherit from, if `findsParents` is set. `undefined` is one that was not found. */
  readonly parentFiles: readonly (string | undefined)[];
}

/** What a host wants from the build step. */
export interface TransformerOptions extends Omit<CodeStyle, "isSource"> {
  /** Whether a bundler gets the result, and should be able to drop the models and types that nothing uses. */
  readonly treeShakes?: boolean;
  /** Whether to fill in `parentFiles`, for hot reloading. */
  readonly findsParents?: boolean;
  readonly host?: HostSettings;
}

/** A quick test for a file that imports `t` or a derived model, and so may have constants for a bundler to drop. */
const mayHoldTypes = (text: string): boolean =>
  /["']wireclass\/t["']/.test(text) ||
  (/["']wireclass(\/auto|\/nest)?["']/.test(text) &&
    /\b(t|(Pick|Omit|Partial|Merge|Intersection)(Models?|Type))\b/.test(text));

/** The files that may hold a model. */
export const SOURCE_FILES: RegExp = /\.[cm]?[jt]sx?$/;

/** The build step that every plugin runs. It keeps what it has parsed, so a host makes one and keeps it. */
export class Transformer {
  readonly project: Project;
  readonly #plan: ReturnType<typeof createPlanner>;

  constructor(private readonly options: TransformerOptions) {
    needPeers("the build step of wireclass", "oxc-parser", "oxc-resolver", "magic-string");
    this.project = new Project(options.host);
    this.#plan = createPlanner({ ...options, isSource: false });
  }

  /**
   * Rewrites the models in a file, or returns `undefined` if nothing changes. `watch` is called with each other file that
   * the result depends on. That also happens before a `BuildError`, since the fix may be in one of those files.
   */
  transform(text: string, path: string, watch?: (path: string) => void): Transformed | undefined {
    if (!SOURCE_FILES.test(path) || !(mayHoldModels(text) || (this.options.treeShakes && mayHoldTypes(text))))
      return undefined;
    this.project.begin();
    try {
      return this.#rewrite(text, path);
    } finally {
      for (const file of this.project.used) if (file.path !== path) watch?.(file.path);
    }
  }

  /** Whether a file that `transform` leaves alone may still hold a model, through decorators of the user's own. */
  mayWrapDecorators(text: string, path: string): boolean {
    if (!SOURCE_FILES.test(path) || !mayHoldDecorators(text)) return false;
    this.project.begin();
    const file = this.project.open(path, text);
    return !file.problem && mayWrapDecorators(file);
  }

  #rewrite(text: string, path: string): Transformed | undefined {
    const file = this.project.open(path, text);
    // The host reports a syntax error better, and may know syntax that this parser does not.
    if (file.problem && !(text.includes("wireclass/auto") && mayHoldModels(text))) return undefined;
    if (file.problem) throw file.problem;
    const { classes, names, layout, keepsDecorators } = this.#plan(file);
    const { treeShakes, importsTAlone, findsParents } = this.options;
    if (!classes.length && !treeShakes) return undefined;
    const code = new (peer("magic-string").default)(text);
    for (const { model, fields, constants, keepsDecorators } of classes) {
      if (!keepsDecorators) rewriteAsDefine(code, model, fields, constants, names);
      else if (model.isAuto) {
        rewriteAsDecorators(code, model, fields, constants, names, layout);
        for (const {
          decorator: { expression },
          callee,
        } of model.marks) {
          code
            .update(callee.start, callee.end, `(${buildStepMember(names, "explicit")}`)
            .appendLeft(expression.end, ")");
        }
      }
    }
    // After the file's own imports, so that the order in which those load stays as it is.
    const last = file.program.body.filter((statement) => statement.type === "ImportDeclaration").at(-1);
    const imports = names.added.map((each) => ` ${importStatement(each, layout.quote)};`).join("");
    if (last && imports) code.prependLeft(last.end, text[last.end - 1] === ";" ? imports : `;${imports}`);
    if (treeShakes) {
      // The decorators that remain would record a model's type differently once it is a variable.
      const isRecorded = keepsDecorators && this.project.compilerOptions(path).emitDecoratorMetadata;
      const rewritten = isRecorded ? [] : classes.filter((each) => !each.keepsDecorators);
      markDroppable(
        code,
        rewritten.map(({ model }) => model),
        names,
      );
      if (importsTAlone) importTAlone(code, names);
    }
    if (!classes.length && !code.hasChanged()) return undefined;
    const { version, sources, names: mapped, mappings } = code.generateMap({ source: path, hires: "boundary" });
    const map = { version, sources, sourcesContent: [text], names: mapped, mappings };
    const hasModels = classes.length > 0;
    const parentFiles = findsParents ? parentFilesOf(classes.map(({ model }) => model)) : [];
    return {
      code: code.toString(),
      map,
      keepsDecorators: keepsDecorators && (hasModels || mayWrapDecorators(file)),
      hasModels,
      parentFiles,
    };
  }
}

/** The code with its source map in a comment, for a host that takes no map beside it. */
export function withInlineMap({ code, map }: Pick<Transformed, "code" | "map">): string {
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}\n`;
}
