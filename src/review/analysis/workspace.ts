import { type ActiveRule, type Examination, examineFile } from "../../engine/examine.ts";
import { RULES } from "../../rules/index.ts";
import { cached } from "../../semantics/memo.ts";
import { Model } from "../../semantics/model.ts";
import type { IndexedFile } from "../../source/facts.ts";
import type { Side } from "../../source/hunks.ts";
import { IndexedRepository } from "../../source/indexed-repository.ts";
import type { IndexedChange } from "../../source/indexing.ts";
import { NameIndex } from "../../source/name-index.ts";
import { lineSpan } from "../../syntax/lines.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { activeRules } from "./active-rules.ts";
import { batchesOf } from "./batches.ts";
import { mergeExaminations, symbolsForDropped } from "./branches.ts";
import { addedAmong, compare, type Comparison } from "./comparison.ts";
import { askForText } from "./parent-link.ts";
import { MAX_PARSED_LENGTH, parsedFile, parseWatched } from "./parsed-files.ts";
import type { ExaminedFile, JobFiles, Task } from "./protocol.ts";

const LINE_TEXT_LENGTH = 200;

/** Both sides under one choice of `#if` symbols. */
type View = Readonly<Record<Side, { repository: IndexedRepository; model: Model }>>;

/** One file read with other symbols than its first. */
interface Variant {
  readonly paths: Readonly<Record<Side, string | undefined>>;
  readonly symbols: ReadonlySet<string>;
}

/** One review or scan, as an analysis process holds it. */
export class Workspace {
  /** As far as the snapshot tells sizes. */
  readonly subjectBytes: number;
  readonly #scope: string;
  readonly #batches: ReadonlyMap<string, ReadonlySet<string>>;
  readonly #indexes: Readonly<Record<Side, NameIndex>>;
  readonly #changes = {
    base: new Map<string, IndexedChange>(),
    head: new Map<string, IndexedChange>(),
  };
  readonly #comparisons = new Map<IndexedChange, Comparison | undefined>();
  readonly #ruleLists = new Map<string, readonly ActiveRule[]>();
  readonly #isScan: boolean;
  #view: View | undefined;
  /** The files that the view examines. Of other unchanged ones, only the bodies asked for are parsed. */
  #batch: ReadonlySet<string> | undefined;
  #generation = 0;

  constructor(
    readonly job: number,
    { scope, files, changes, subjects }: JobFiles,
  ) {
    this.#scope = scope;
    this.#isScan = changes.length === 0;
    for (const change of changes) {
      if (change.base) this.#changes.base.set(change.base.path, change);
      if (change.head) this.#changes.head.set(change.head.path, change);
    }
    const unchanged = this.#isScan ? [] : files.filter(({ path }) => !this.#changes.head.has(path));
    const atBase = [...unchanged, ...changes.flatMap(({ base }) => base ?? [])];
    this.#indexes = { head: new NameIndex(files), base: new NameIndex(atBase) };
    const examined = subjects.flatMap((path) => this.#indexes.head.fileAt(path) ?? []);
    this.#batches = batchesOf(examined);
    this.subjectBytes = examined.reduce((sum, { size = 0 }) => sum + size, 0);
  }

  examine(task: Task): ExaminedFile | undefined {
    const view = this.#viewFor(task);
    const change = this.#changes[task.side].get(task.path);
    const comparison = change && this.#comparisonOf(change);
    const file = view[task.side].repository.parse(task.path);
    if (!file || (change && !comparison)) return undefined;

    let examination = this.#run(task, file, view);
    const paths = { base: change?.base?.path, head: change ? change.head?.path : task.path };
    const otherSymbols =
      comparison?.symbolSets.slice(1) ?? symbolsForDropped(file.text, examination.coverage);
    for (const symbols of otherSymbols) {
      const otherView = this.#variantOf(view, { paths, symbols });
      const other = otherView[task.side].repository.parse(task.path);
      if (other) examination = mergeExaminations(examination, this.#run(task, other, otherView));
    }
    return summaryOf(examination, file, comparison);
  }

  #run(task: Task, file: SourceFile, view: View): Examination {
    const rules = this.#rulesFor(task);
    const baseModel = task.side === "head" && !this.#isScan ? view.base.model : undefined;
    const { model } = view[task.side];
    return examineFile({ file, model, rules, baseModel, listsMembers: !this.#isScan });
  }

  /** The same list for the same choice, so that the engine can keep its table. */
  #rulesFor({ rules, onlyRules }: Task): readonly ActiveRule[] {
    return cached(this.#ruleLists, JSON.stringify([rules, onlyRules]), () =>
      activeRules(RULES, rules).filter(({ rule }) => onlyRules?.includes(rule.id) ?? true),
    );
  }

  /** A model holds every file that it has read, so a long job gets a new one now and then. */
  #viewFor({ path, generation }: Task): View {
    const batch = this.#batches.get(path) ?? this.#batch;
    const held = Object.values(this.#view ?? {}).map(({ repository }) => repository.parsedLength);
    const isFull = held.reduce((sum, length) => sum + length, 0) > MAX_PARSED_LENGTH;
    if (isFull || batch !== this.#batch || generation !== this.#generation) this.#view = undefined;
    this.#batch = batch;
    this.#generation = generation;
    return (this.#view ??= this.#newView((side, file) => this.#parse(side, file)));
  }

  #variantOf(view: View, { paths, symbols }: Variant): View {
    return this.#newView((side, file) =>
      paths[side] === file.path
        ? this.#parse(side, file, symbols)
        : view[side].repository.parse(file.path),
    );
  }

  #newView(parse: (side: Side, file: IndexedFile) => SourceFile | undefined): View {
    const open = (side: Side) => {
      const repository = new IndexedRepository(this.#indexes[side], (file) => parse(side, file));
      return { repository, model: new Model(repository) };
    };
    return { base: open("base"), head: open("head") };
  }

  #parse(
    side: Side,
    file: IndexedFile,
    symbols = this.#firstSymbols(side, file.path),
  ): SourceFile | undefined {
    const isSubject = this.#batch?.has(file.path) || this.#changes[side].has(file.path);
    // A scan never comes back to a batch.
    if (isSubject && this.#isScan) return parseWatched(file, { symbols });
    return parsedFile(this.#scope, file, { symbols, lazyBodies: !isSubject });
  }

  #firstSymbols(side: Side, path: string): ReadonlySet<string> | undefined {
    const change = this.#changes[side].get(path);
    return change && this.#comparisonOf(change)?.symbolSets[0];
  }

  #comparisonOf(change: IndexedChange): Comparison | undefined {
    if (!this.#comparisons.has(change)) {
      const [base, head] = [change.base, change.head].map((file) => (file ? askForText(file) : ""));
      const isRead = base !== undefined && head !== undefined;
      this.#comparisons.set(change, isRead ? compare({ base, head }) : undefined);
    }
    return this.#comparisons.get(change);
  }
}

function summaryOf(
  { findings, crashes, coverage, suppressions }: Examination,
  file: SourceFile,
  comparison: Comparison | undefined,
): ExaminedFile {
  const textOfLine = (line: number) => {
    const { start, end } = lineSpan(file, line);
    return file.text.slice(start, end).trim().slice(0, LINE_TEXT_LENGTH);
  };
  return {
    findings: findings.map((finding) => ({ ...finding, lineText: textOfLine(finding.line) })),
    crashes,
    coverage,
    addedSuppressions: addedAmong(suppressions, comparison),
    hunks: comparison?.hunks ?? [],
    lineCount: file.lineStarts.length - Number(file.text.endsWith("\n")),
  };
}
