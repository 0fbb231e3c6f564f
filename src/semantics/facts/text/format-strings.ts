/** `composite` numbers its holes, as `string.Format` does; a logging `template` fills them in order. */
export type FormatStyle = "composite" | "template";

export type ParsedFormat =
  | { readonly kind: "malformed" }
  /** For each hole, the position of the argument that it takes. */
  | { readonly kind: "holes"; readonly positions: readonly number[] };

const PIECES = /\{\{|\}\}|\{([^{}]*)\}|[{}]/g;
const COMPOSITE_HOLE = /^(\d+) *(, *-?\d+ *)?(:.*)?$/s;

export function parseFormat(format: string, style: FormatStyle): ParsedFormat {
  const positions: number[] = [];
  for (const [piece, hole] of format.matchAll(PIECES)) {
    if (piece === "{{" || piece === "}}") continue;
    if (hole === undefined) return { kind: "malformed" };
    const position =
      style === "template" ? positions.length : Number(COMPOSITE_HOLE.exec(hole)?.[1]);
    if (Number.isNaN(position)) return { kind: "malformed" };
    positions.push(position);
  }
  return { kind: "holes", positions };
}
