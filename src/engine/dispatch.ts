import { basename } from "node:path";
import type { Model } from "../semantics/model.ts";
import { fileOf } from "../syntax/navigation.ts";
import type { Node } from "../syntax/nodes/index.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { walk } from "../syntax/traversal.ts";
import { flaggedSpanOf } from "./flagged-span.ts";
import type { RuleReport } from "./reports.ts";
import type { Level, Report, Rule, RuleContext, Visitors } from "./rule.ts";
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
}

/** One rule's pass over one file. */
interface Run {
  readonly active: ActiveRule;
  readonly reports: RuleReport[];
  crash?: RuleCrash;
}

interface Listener {
  readonly run: Run;
  readonly visit: (node: Node, context: unknown) => void;
  readonly context: unknown;
}

type Table = Map<string, Listener[]>;

/** Walks the file once, and hands each node to the rules that asked for its kind. */
export function dispatch(request: ExaminationRequest): {
  reports: RuleReport[];
  crashes: RuleCrash[];
} {
  const { file, baseModel } = request;
  const runs = request.rules.map((active): Run => ({ active, reports: [] }));
  const table: Table = new Map();
  for (const run of runs) {
    const { on, onChange } = run.active.rule;
    if (on) subscribe(table, run, on, contextOf(run, request, false));
    if (onChange && baseModel) {
      subscribe(table, run, onChange, { ...contextOf(run, request, true), baseModel });
    }
  }

  walk(file.root, (node) => {
    const listeners = table.get(node.kind);
    if (!listeners) return;
    for (const { run, visit, context } of listeners) {
      if (run.crash) continue;
      try {
        visit(node, context);
      } catch (error) {
        run.crash = { rule: run.active.rule.id, path: file.path, error: describeError(error) };
      }
    }
  });

  return {
    reports: runs.flatMap((run) => (run.crash ? [] : run.reports)),
    crashes: runs.flatMap((run) => run.crash ?? []),
  };
}

function subscribe<Context>(
  table: Table,
  run: Run,
  visitors: Visitors<Context>,
  context: Context,
): void {
  for (const [kind, typedVisitor] of Object.entries(visitors)) {
    // The table's key guarantees the kind of node that the visitor's type asks for.
    const visit = typedVisitor as Listener["visit"];
    const listeners = table.get(kind) ?? [];
    listeners.push({ run, visit, context });
    table.set(kind, listeners);
  }
}

function contextOf(
  run: Run,
  { file, model }: ExaminationRequest,
  comparesWithBase: boolean,
): RuleContext {
  const { rule, options, oftenMeantLevel = "note" } = run.active;
  function report(made: Report): void {
    // A hazard whose place is in another file, such as a partial type's other part, is that file's.
    if (!isSameFile(fileOf(made.at), file)) return;
    const level = made.isOftenMeant ? oftenMeantLevel : run.active.level;
    if (level === "off") return;
    const span = made.span ?? flaggedSpanOf(made.at);
    run.reports.push({ ...made, span, rule, level, comparesWithBase });
  }
  return { model, file, options: { ...rule.options, ...options }, report };
}

function describeError(error: unknown): string {
  if (!(error instanceof Error)) return "a thrown value that is no error";
  const frames = error.stack?.split(error.message || error.name).at(-1) ?? "";
  const place = /^\s+at .*?([^\s(]+:\d+):\d+\)?$/m.exec(frames)?.[1];
  return place ? `${error.name} at ${basename(place)}` : error.name;
}
