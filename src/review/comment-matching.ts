import { provesAbsence } from "../engine/coverage.ts";
import {
  digestOf,
  formatFingerprint,
  type Identity,
  type Occurrences,
  parseFingerprint,
  twinKeyOf,
} from "./fingerprint.ts";
import { coverageOfChanges, originalPath, type ReviewedFile } from "./introduced.ts";
import { Pairing } from "./pairing.ts";
import type { CommentMatch, EarlierComment, ReportedFinding } from "./result.ts";

/** What a review knows, beyond its findings, about those that it lacks. */
interface Evidence {
  readonly findings: readonly ReportedFinding[];
  /** Every changed C# file, also those that were ignored or skipped. */
  readonly files: readonly ReviewedFile[];
  /** The head's findings that the change did not introduce. */
  readonly older: Occurrences;
  readonly skippedPaths: ReadonlySet<string>;
  /** The model lacked a file, which can make any finding vanish. */
  readonly wasBlind: boolean;
}

interface Identified<Item> extends Identity {
  readonly item: Item;
}

function identify<Item extends EarlierComment>(items: readonly Item[]): Identified<Item>[] {
  return items.flatMap((item) => {
    const identity = parseFingerprint(item.fingerprint);
    return identity ? { ...identity, item } : [];
  });
}

export function matchComments<Comment extends EarlierComment>(
  comments: readonly Comment[],
  evidence: Evidence,
): CommentMatch<Comment> {
  const head = new Head(evidence);
  const pairing = new Pairing(identify(comments), identify(evidence.findings));
  const keys: ((one: Identified<EarlierComment>) => string | undefined)[] = [
    // When one of two twins is fixed the other is renumbered, and only its line tells which.
    (one) => (one.item.line ? `${twinKeyOf(one)}:${one.item.line}` : undefined),
    formatFingerprint,
    twinKeyOf,
    ({ text, member }) => text + member,
  ];
  for (const key of keys) pairing.by(key, key);

  // The same text in another member is another finding, unless the first member was renamed.
  const isOrphan = ({ item, member }: Identified<Comment>) => !item.isFixed && !head.has(member);
  pairing.by(
    (comment) => (isOrphan(comment) ? comment.text + comment.path : undefined),
    (finding) => finding.text + finding.path,
  );
  pairing.by(
    (comment) => (isOrphan(comment) ? comment.text : undefined),
    (finding) => (head.isAdded(finding.path) ? finding.text : undefined),
  );

  const used = new Set([...comments, ...evidence.findings].map(({ fingerprint }) => fingerprint));
  const commented = new Set(comments.map(({ fingerprint }) => fingerprint));
  return {
    standing: pairing.pairs.map(([comment, { item }]) => ({
      comment: comment.item,
      finding: item,
    })),
    fresh: pairing.right.map((one) =>
      commented.has(one.item.fingerprint) ? renumbered(one, used) : one.item,
    ),
    fixed: pairing.left.filter((comment) => head.lacks(comment)).map(({ item }) => item),
  };
}

function renumbered(finding: Identified<ReportedFinding>, used: Set<string>): ReportedFinding {
  for (let occurrence = finding.occurrence; ; occurrence++) {
    const fingerprint = formatFingerprint({ ...finding, occurrence });
    if (used.has(fingerprint)) continue;
    used.add(fingerprint);
    return { ...finding.item, fingerprint };
  }
}

/** The changed files, asked about by the digests in a fingerprint. */
class Head {
  readonly #files: ReadonlyMap<string, ReviewedFile>;
  #members: ReadonlyMap<string, string> | undefined;

  constructor(readonly evidence: Evidence) {
    this.#files = new Map(evidence.files.map((file) => [digestOf(originalPath(file)), file]));
  }

  has(member: string): boolean {
    return this.#memberNamed(member) !== undefined;
  }

  isAdded(path: string): boolean {
    return this.#files.get(path)?.change.base === undefined;
  }

  /** Whether the commented finding is proven gone. */
  lacks(comment: Identified<EarlierComment>): boolean {
    const { files, older, skippedPaths, wasBlind } = this.evidence;
    // After a rebase the hazard may be the base's: no longer introduced, and not fixed either.
    if (wasBlind || older.countOf(comment) > comment.occurrence) return false;
    const file = this.#files.get(comment.path);
    if (file) return this.#lacksIn(file, comment);

    // Its file has left the change: reverted, deleted, or renamed to one of the added files.
    return files
      .filter(
        ({ change, head }) => !change.base && (head || skippedPaths.has(change.head?.path ?? "")),
      )
      .every((added) => this.#lacksIn(added, comment));
  }

  #lacksIn({ change, head }: ReviewedFile, comment: Identified<EarlierComment>): boolean {
    if (!change.head || change.head.id === change.base?.id) return true;
    if (!head) return false;
    const coverage = coverageOfChanges(head, "head");
    const { rule } = comment.item;
    const member = this.#memberNamed(comment.member);
    if (member !== undefined) return provesAbsence(coverage, { rule, member });
    return coverage.rules.includes(rule) && coverage.gaps.length === 0;
  }

  #memberNamed(digest: string): string | undefined {
    this.#members ??= new Map(
      this.evidence.files
        .flatMap(({ head }) => head?.coverage.members ?? [])
        .map((member) => [digestOf(member), member]),
    );
    return this.#members.get(digest);
  }
}
