import { createHash } from "node:crypto";
import type { Finding } from "../engine/finding.ts";

/**
 * A fingerprint is these parts side by side in hexadecimal, so that a comment can be matched on
 * some of them when the others have changed. They are stored on GitHub: the format is fixed.
 */
export interface Identity {
  /** Of the rule and the flagged tokens. */
  readonly text: string;
  readonly member: string;
  /** Of the path at the merge base. */
  readonly path: string;
  /** Among the findings that agree in all the rest, from 0. */
  readonly occurrence: number;
}

const FORMAT_VERSION = "1";
const FORMAT = /^1([0-9a-f]{9})([0-9a-f]{9})([0-9a-f]{9})([0-9a-f]{4,8})$/;

export function digestOf(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 9);
}

export function identityOf(finding: Pick<Finding, "rule" | "tokens" | "member">, path: string) {
  const text = digestOf(`${finding.rule}\0${finding.tokens}`);
  return { text, member: digestOf(finding.member), path: digestOf(path), occurrence: 0 };
}

/** The same for findings that differ only in their occurrence. */
export function twinKeyOf({ text, member, path }: Identity): string {
  return text + member + path;
}

export function formatFingerprint(identity: Identity): string {
  return FORMAT_VERSION + twinKeyOf(identity) + identity.occurrence.toString(16).padStart(4, "0");
}

export function parseFingerprint(fingerprint: string): Identity | undefined {
  const [, text, member, path, occurrence] = FORMAT.exec(fingerprint) ?? [];
  if (!text || !member || !path || !occurrence) return undefined;
  return { text, member, path, occurrence: Number.parseInt(occurrence, 16) };
}

/** Numbers twins in the order in which they are given. */
export class Occurrences {
  readonly #counts = new Map<string, number>();

  countOf(identity: Identity): number {
    return this.#counts.get(twinKeyOf(identity)) ?? 0;
  }

  next(identity: Identity): Identity {
    const occurrence = this.countOf(identity);
    this.#counts.set(twinKeyOf(identity), occurrence + 1);
    return { ...identity, occurrence };
  }
}
