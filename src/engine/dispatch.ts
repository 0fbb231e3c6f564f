import { basename } from "node:path";
import { cached } from "../semantics/memo.ts";
import type { Model } from "../semantics/model.ts";
import { fileOf } from "../syntax/navigation.ts";
import type { Node } from "../syntax/nodes/index.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { walk } from "../syntax/traversal.ts";
import { flaggedSpanOf } from "./flagged-span.ts";
import type { RuleReport } from "./reports.ts";
import type { Level, Report, Rule, RuleContext } from "./rule.ts";
import { isSameFile } from "./same-file.ts";

export interface ActiveRule {
  readonly rule: Rule;
  readonly level: Level;
  /** For its reports that are often meant; `note` unless given. */
  readonly oftenMeantLevel?: Level | "off";
  /** Laid over the rule's defaults. */
  readonly options?: Readonly<Record<string, number>> | undefined;
}

export interface RuleCrash {
  readonly rule: string;
  readonly path: string;
  /** The error's class and where we threw it. Its message is left out: it may quote source text. */
  readonly error: string;
}

export interface ExaminationRequest {
  readonly file: SourceFile;
  readonly model: Model;
  /** Without the rules that are switched off. */
  readonly rules: readonly ActiveRule[];
  /** The merge base. With it, the rules that compare base and head run too. */
  readonly baseModel?: Model | undefined;
  /** False leaves the members out of the coverage, for a scan, which compares nothing. */
  readonly listsMembers?: boolean;
}

/** One rule's pass over one file. */
interface Run {
  readonly active: ActiveRule;
  readonly reports: RuleReport[];
  context: RuleContext | undefined;
  changeContext: RuleContext | undefined;
  crash: RuleCrash | undefined;
}

interface Listener {
  readonly ruleIndex: number;
  readonly visit: (node: Node, context: unknown) => void;
  readonly comparesWithBase: boolean;
}

/** Walks the file once, and hands each node to the rules that asked for its kind. */
export function dispatch(request: ExaminationRequest): {
  reports: RuleReport[];
  crashes: RuleCrash[];
} {
  const { file, rules, baseModel } = request;
  const table = cached(tables, rules, () => tableOf(rules));
  const runs = rules.map(startRun);

  walk(file.root, (node) => {
    const listeners = table.get(node.kind);
    if (!listeners) return;
    for (const { ruleIndex, visit, comparesWithBase } of listeners) {
      const run = runs[ruleIndex];
      if (!run || run.crash || (comparesWithBase && !baseModel)) continue;
      const context = comparesWithBase
        ? (run.changeContext ??= contextOf(run, request, true))
        : (run.context ??= contextOf(run, request, false));
      try {
        visit(node, context);
      } catch (error) {
        run.crash = { rule: run.active.rule.id, path: file.path, error: describeError(error) };
      }
    }
  });

  return {
    reports: runs
      .filter((run) => run.reports.length > 0 && !run.crash)
      .flatMap((run) => run.reports),
    crashes: runs.map((run) => run.crash).filter((crash) => crash !== undefined),
  };
}

function startRun(active: ActiveRule): Run {
  return { active, reports: [], context: undefined, changeContext: undefined, crash: undefined };
}

const tables = new WeakMap<readonly ActiveRule[], Map<string, Listener[]>>();

function tableOf(rules: readonly ActiveRule[]): Map<string, Listener[]> {
  const table = new Map<string, Listener[]>();
  function subscribe(ruleIndex: number, visitors: object, comparesWithBase: boolean): void {
    // The table's key guarantees the kind of node that the visitor's type asks for.
    for (const [kind, visit] of Object.entries(visitors) as [string, Listener["visit"]][]) {
      cached(table, kind, () => []).push({ ruleIndex, visit, comparesWithBase });
    }
  }
  for (const [index, { rule }] of rules.entries()) {
    subscribe(index, rule.on ?? {}, false);
    subscribe(index, rule.onChange ?? {}, true);
  }
  return table;
}

function contextOf(
  run: Run,
  { file, model, baseModel }: ExaminationRequest,
  comparesWithBase: boolean,
): RuleContext & Pick<ExaminationRequest, "baseModel"> {
  const { rule, options, oftenMeantLevel = "note" } = run.active;
  function report(made: Report): void {
    // A hazard whose place is in another file, such as a partial type's other part, is that file's.
    if (!isSameFile(fileOf(made.at), file)) return;
    const level = made.isOftenMeant ? oftenMeantLevel : run.active.level;
    if (level === "off") return;
    const span = made.span ?? flaggedSpanOf(made.at);
    run.reports.push({ ...made, span, rule, level, comparesWithBase });
  }
  return { model, baseModel, file, options: { ...rule.options, ...options }, report };
}

function describeError(error: unknown): string {
  if (!(error instanceof Error)) return "a thrown value that is no error";
  const frames = error.stack?.split(error.message || error.name).at(-1) ?? "";
  const place = /^\s+at .*?([^\s(]+:\d+):\d+\)?$/m.exec(frames)?.[1];
  return place ? `${error.name} at ${basename(place)}` : error.name;
}
