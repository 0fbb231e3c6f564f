import { endOfLine, indentBefore } from "../lexing/characters.ts";
import { Lexer } from "../lexing/lexer.ts";
import { Deadline } from "../limits.ts";
import { lineStartsOf, positionOf } from "../lines.ts";
import { symbolsIn } from "./condition.ts";
import { BranchTracker, type Directive, readDirective } from "./directives.ts";

export interface FileVersion {
  readonly text: string;
  /** Counted from 1; usually the lines that a change touched. */
  readonly preferredLines?: Iterable<number> | undefined;
}

/** A directive and the code between it and the next one. */
interface Stretch {
  readonly directive: Directive;
  readonly lines: number;
  preferredLines: number;
}

type Layout = readonly Stretch[];

/** What a current .NET build defines, and what only an old one does. */
const MODERN_SYMBOL =
  /^(NET|NETCOREAPP|(NET\d+_\d+|NETCOREAPP\d_\d|UNITY_\w+)_OR_(GREATER|NEWER))$/;
const LEGACY_SYMBOL =
  /^(NET[1-4]\d+(_OR_GREATER)?|NETFRAMEWORK|NETSTANDARD[\d_]*|NETCOREAPP\d_\d|PORTABLE\d*|SILVERLIGHT)$/;

/** Each aim outweighs any amount of the next: preferred lines, a modern build, the most code. */
const PREFERRED_LINE_WEIGHT = 2 ** 31;
const OLD_BUILD_WEIGHT = 2 ** 20;
/** Bounds the search in a file with very many directives and symbols. */
const VISIT_LIMIT = 1_000_000;
const SYMBOL_SET_LIMIT = 4;

export function hasConditionals(text: string): boolean {
  return /#\s*if\b/.test(text);
}

/** One set of symbols for all versions of a file, so that they are compared like for like. */
export function chooseSymbols(versions: readonly FileVersion[]): ReadonlySet<string> {
  return search(versions.map(layoutOf));
}

/**
 * A few sets that between them keep the preferred lines, for a change to both an `#if` and its
 * `#else`. The first is the one that `chooseSymbols` gives.
 */
export function chooseSymbolSets(versions: readonly FileVersion[]): ReadonlySet<string>[] {
  const layouts = versions.map(layoutOf);
  const sets: ReadonlySet<string>[] = [];
  while (sets.length < SYMBOL_SET_LIMIT) {
    const symbols = search(layouts);
    const covered = keptStretches(layouts, symbols).filter((kept) => kept.preferredLines > 0);
    if (covered.length === 0 && sets.length > 0) break;
    sets.push(symbols);
    for (const stretch of covered) stretch.preferredLines = 0;
  }
  return sets;
}

function layoutOf({ text, preferredLines = [] }: FileVersion): Layout {
  if (!hasConditionals(text)) return [];
  const directives = directivesIn(text);
  const file = { lineStarts: lineStartsOf(text) };
  const preferred = new Set(preferredLines);
  return directives.map((directive, index) => {
    const next = directives[index + 1];
    const first = positionOf(file, directive.start).line + 1;
    const end = next ? positionOf(file, next.start).line : file.lineStarts.length + 1;
    const stretch = { directive, lines: Math.max(end - first, 0), preferredLines: 0 };
    for (let line = first; line < end; line++) if (preferred.has(line)) stretch.preferredLines++;
    return stretch;
  });
}

/** Only in these can a line start with `#` and be no directive. */
const MULTILINE_OPENER = /\/\*|@\$?"|"""/;

function directivesIn(text: string): Directive[] {
  const directives: Directive[] = [];
  const collect = (start: number) => {
    const directive = readDirective(text, start);
    directives.push(directive);
    return directive.end;
  };
  if (MULTILINE_OPENER.test(text)) new Lexer(text, collect, new Deadline()).skipAll();
  else {
    for (let hash = text.indexOf("#"); hash >= 0; hash = text.indexOf("#", endOfLine(text, hash))) {
      if (indentBefore(text, hash) >= 0) collect(hash);
    }
  }
  return directives;
}

function keptStretches(layouts: readonly Layout[], symbols: ReadonlySet<string>): Stretch[] {
  return layouts.flatMap((layout) => {
    const tracker = new BranchTracker(symbols);
    return layout.filter((stretch) => {
      tracker.follow(stretch.directive);
      return tracker.isActive;
    });
  });
}

/** Climbs from a modern build, switching a few symbols at a time while that scores better. */
function search(layouts: readonly Layout[]): ReadonlySet<string> {
  const moves = movesOf(layouts);
  const names = new Set(moves.flat());
  const modern = [...names].filter((name) => MODERN_SYMBOL.test(name));
  const legacy = [...names].filter((name) => LEGACY_SYMBOL.test(name));
  const scoreOf = (symbols: ReadonlySet<string>) => {
    const missing = modern.filter((name) => !symbols.has(name));
    const outdated = legacy.filter((name) => symbols.has(name));
    let score = -OLD_BUILD_WEIGHT * (missing.length + outdated.length);
    for (const { lines, preferredLines } of keptStretches(layouts, symbols)) {
      score += lines + PREFERRED_LINE_WEIGHT * preferredLines;
    }
    return score;
  };

  let best: ReadonlySet<string> = new Set(modern);
  let bestScore = scoreOf(best);
  let trialsLeft = VISIT_LIMIT / layouts.flat().length;
  for (let hasImproved = true; hasImproved;) {
    hasImproved = false;
    for (const move of moves) {
      if (trialsLeft-- <= 0) return best;
      const candidate = switched(best, move);
      const score = scoreOf(candidate);
      if (score > bestScore) [best, bestScore, hasImproved] = [candidate, score, true];
    }
  }
  return best;
}

/** Each symbol alone, then together those that guard one branch, as in `#if A && B`. */
function movesOf(layouts: readonly Layout[]): string[][] {
  const moves = new Map<string, string[]>();
  const add = (move: string[]) => moves.set(move.join(), move);
  for (const layout of layouts) {
    const guards: string[][] = [];
    for (const { directive, preferredLines } of layout) {
      const names = directive.condition ? symbolsIn(directive.condition) : [];
      if (directive.name === "if") guards.push([]);
      if (directive.name === "endif") guards.pop();
      guards.at(-1)?.push(...names);
      for (const name of names) add([name]);
      if (names.length > 1) add(names);
      if (preferredLines > 0) subsetsOf([...new Set(guards.flat())].slice(-8)).forEach(add);
    }
  }
  return [...moves.values()].sort((left, right) => left.length - right.length);
}

function subsetsOf(names: readonly string[]): string[][] {
  return names.reduce<string[][]>(
    (subsets, name) => [...subsets, ...subsets.map((subset) => [...subset, name])],
    [[]],
  );
}

function switched(symbols: ReadonlySet<string>, names: readonly string[]): ReadonlySet<string> {
  const result = new Set(symbols);
  for (const name of new Set(names)) if (!result.delete(name)) result.add(name);
  return result;
}
