import { type Coverage, provesAbsence } from "../engine/coverage.ts";
import {
  firstChangedLine,
  firstHunkFrom,
  headLineOf,
  type Hunk,
  type Side,
} from "../source/hunks.ts";
import type { IndexedChange } from "../source/indexing.ts";
import type { ExaminedFile, LocatedFinding } from "./analysis/protocol.ts";
import { Pairing } from "./pairing.ts";

/** A changed file, with the sides that were examined. */
export interface ReviewedFile {
  readonly change: IndexedChange;
  head?: ExaminedFile | undefined;
  base?: ExaminedFile | undefined;
}

export interface FoundIn {
  readonly file: ReviewedFile;
  readonly finding: LocatedFinding;
}

type Key = (found: FoundIn) => string | undefined;

/** What a file is known by from push to push: its path at the merge base, where it has one. */
export function originalPath({ change }: ReviewedFile): string {
  return change.base?.path ?? change.head?.path ?? "";
}

export function findingsOn(side: Side, files: readonly ReviewedFile[]): FoundIn[] {
  return files.flatMap((file) => file[side]?.findings.map((finding) => ({ file, finding })) ?? []);
}

function hunksOf({ head, base }: ReviewedFile): readonly Hunk[] {
  return head?.hunks ?? base?.hunks ?? [];
}

function keyOf(...parts: readonly (string | number | undefined)[]): string | undefined {
  return parts.includes(undefined) ? undefined : parts.join("\0");
}

const sameText: Key = ({ finding }) => keyOf(finding.rule, finding.tokens);
const sameLineText: Key = (found) => keyOf(sameText(found), found.finding.lineText);
const inSameMember =
  (key: Key): Key =>
  (found) =>
    keyOf(key(found), found.finding.member);
const inSameFile =
  (key: Key): Key =>
  (found) =>
    keyOf(key(found), originalPath(found.file));

function onSameLine(side: Side, key: Key): Key {
  return inSameFile((found) => {
    const { line } = found.finding;
    return keyOf(key(found), side === "head" ? line : headLineOf(hunksOf(found.file), line));
  });
}

/** An edit that leaves the same kind of hazard in the same place, as a rename does. */
function inSameHunk(side: Side): Key {
  return inSameFile(({ file, finding }) => {
    const line = firstChangedLine(hunksOf(file), side, finding);
    return keyOf(finding.rule, line && firstHunkFrom(hunksOf(file), side, line));
  });
}

/** The head's findings that are the partner of none at the base. */
export function unpairedFindings(files: readonly ReviewedFile[]): FoundIn[] {
  const atHead = findingsOn("head", files).filter(({ finding }) => !finding.comparesWithBase);
  const sameRule: Key = ({ finding }) => finding.rule;
  const pairing = new Pairing(atHead, findingsOn("base", files))
    .by(onSameLine("head", sameText), onSameLine("base", sameText))
    .by(onSameLine("head", sameRule), onSameLine("base", sameRule));
  const moves = [inSameMember(sameLineText), inSameMember(sameText), sameLineText];
  for (const key of [...moves, inSameFile(sameText), sameText]) pairing.by(key, key);
  return [...pairing.by(inSameHunk("head"), inSameHunk("base")).left];
}

/** Without the dropped `#if` branches that the change left alone: nothing moved in or out. */
export function coverageOfChanges({ coverage, hunks }: ExaminedFile, side: Side): Coverage {
  const gaps = coverage.gaps.filter(
    (gap) => gap.reason !== "droppedBranch" || firstChangedLine(hunks, side, gap) !== undefined,
  );
  return { ...coverage, gaps };
}

/** A finding that the base lacks is new only if the base was looked at where it would have been. */
export function isProvenNew({ file, finding }: FoundIn): boolean {
  if (!file.change.base) return true;
  if (!file.base) return false;
  const isOnAddedLine = firstChangedLine(file.base.hunks, "head", finding) !== undefined;
  const coverage = isOnAddedLine ? coverageOfChanges(file.base, "base") : file.base.coverage;
  return provesAbsence(coverage, finding);
}
