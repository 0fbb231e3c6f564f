import type { Model } from "../semantics/model.ts";
import type { Node, NodeKind, NodeOf, Span } from "../syntax/nodes/index.ts";
import type { SourceFile } from "../syntax/source-file.ts";

export const LEVELS = ["note", "warning", "error"] as const;
export type Level = (typeof LEVELS)[number];

export const FAMILIES = [
  "nulls",
  "initialization",
  "structs",
  "types",
  "numbers",
  "sequences",
  "exceptions",
  "concurrency",
  "slips",
  "compatibility",
] as const;
export type Family = (typeof FAMILIES)[number];

/** Replaces a span of the file under review. */
export interface Edit extends Span {
  readonly text: string;
  /** Where the span lies. A fix with an edit in another file is not offered. */
  readonly file?: SourceFile;
}

export interface Report {
  readonly at: Node;
  /** The part of `at` to underline, where the whole is too much. A declaration defaults to its name. */
  readonly span?: Span | undefined;
  /** The consequence, with the author's names in backticks. */
  readonly message: string;
  /** Entries without a node, such as a library member's declaration, are left out. */
  readonly related?: readonly { readonly at: Node | undefined; readonly note: string }[];
  /** This shape of the hazard is often deliberate in real code, so it is only a note. */
  readonly isOftenMeant?: boolean;
  /** Only where the edit is certainly what the author meant. */
  readonly fix?: Edit | readonly Edit[] | undefined;
}

export interface RuleContext {
  readonly model: Model;
  readonly file: SourceFile;
  /** The rule's options, with its defaults filled in. */
  readonly options: Readonly<Record<string, number>>;
  readonly report: (report: Report) => void;
}

export interface ChangeContext extends RuleContext {
  /** The repository at the merge base. */
  readonly baseModel: Model;
}

/** Every object inherits a `constructor`, so that kind's key has to admit the inherited one too. */
export type Visitors<Context> = {
  readonly [Kind in NodeKind]?:
    | ((node: NodeOf<Kind>, context: Context) => void)
    | (Kind extends "constructor" ? typeof Object.prototype.constructor : never);
};

export interface Rule {
  readonly id: string;
  readonly family: Family;
  readonly level: Level;
  readonly summary: string;
  /** Other analyzers' ids whose suppression counts for this rule too. */
  readonly equivalents?: readonly string[];
  /** Equivalents that are raised on another line than ours, mostly on a related declaration. */
  readonly equivalentsElsewhere?: readonly string[];
  /** Option names and their defaults. */
  readonly options?: Readonly<Record<string, number>>;
  /** The rules that speak instead of this one when both report one mistake. */
  readonly yieldsTo?: readonly string[] | "all";
  readonly on?: Visitors<RuleContext>;
  /** Runs on the head of a change only, to compare it with the base. */
  readonly onChange?: Visitors<ChangeContext>;
}

/** Wherever they are raised. */
export function equivalentIdsOf({ equivalents = [], equivalentsElsewhere = [] }: Rule): string[] {
  return [...equivalents, ...equivalentsElsewhere];
}

export function defineRule(rule: Rule): Rule {
  return rule;
}
