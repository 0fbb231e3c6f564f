import type { Level } from "./rule.ts";

export interface RelatedLine {
  readonly path: string;
  readonly line: number;
  readonly message: string;
}

/** The whole replacement for some lines, without the last line end. No text removes them. */
export interface LineFix {
  readonly line: number;
  readonly endLine: number;
  readonly text: string;
}

/** Plain data, so that it can cross from an analysis process. Lines and columns count from 1. */
export interface Finding {
  readonly rule: string;
  readonly level: Level;
  readonly path: string;
  readonly line: number;
  readonly endLine: number;
  readonly column: number;
  readonly endColumn: number;
  readonly message: string;
  readonly related: readonly RelatedLine[];
  readonly fix?: LineFix;
  /** The enclosing member with its types, such as `Shop.Cart.Add(Item)`. */
  readonly member: string;
  /** The flagged tokens without layout or comments, by which a finding is known when it moves. */
  readonly tokens: string;
  /** Found by comparing the head with the base, so the change introduced it by construction. */
  readonly comparesWithBase?: true;
}
