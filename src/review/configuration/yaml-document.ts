import { isAlias, LineCounter, parseDocument, visit } from "yaml";
import type { Alias, Document, Node } from "yaml";

const MAX_ALIASES = 100;

export interface YamlDocument {
  readonly text: string;
  readonly root: unknown;
  readonly lineOf: (node: Node) => number;
  /** What an alias stands for; any other node is returned as it is. */
  readonly resolve: (node: unknown) => unknown;
}

interface Refusal {
  readonly line: number;
  readonly reason: string;
}

/** Parses YAML with every scalar left as text, so that `off` and `No` mean what their key needs. */
export function readYaml(text: string): YamlDocument | Refusal {
  const lines = new LineCounter();
  const lineAt = (offset: number) => Math.max(1, lines.linePos(offset).line);
  const lineOf = (node: Node) => lineAt(node.range?.[0] ?? 0);
  try {
    const document = parseDocument(text, {
      schema: "failsafe",
      lineCounter: lines,
      prettyErrors: false,
      uniqueKeys: false,
      logLevel: "error",
    });
    // `"samples\**"` is a Windows path, not an escape; globs are read from the source text.
    const error = document.errors.find(({ code }) => code !== "BAD_DQ_ESCAPE");
    if (error !== undefined) {
      const cause = error.code === "TAB_AS_INDENT" ? "indent with spaces, not tabs" : error.message;
      return { line: lineAt(error.pos[0]), reason: `is not valid YAML (${cause})` };
    }
    const resolve = (node: unknown) => (isAlias(node) ? node.resolve(document) : node);
    return refuseAliases(document, lineOf) ?? { text, root: document.contents, lineOf, resolve };
  } catch (error) {
    if (error instanceof RangeError) return { line: 1, reason: "is nested too deeply" };
    throw error;
  }
}

function refuseAliases(document: Document, lineOf: (node: Node) => number): Refusal | undefined {
  const aliases: Alias[] = [];
  visit(document, { Alias: (_key, alias) => void aliases.push(alias) });
  const [first] = aliases;
  if (first === undefined) return undefined;

  const tooMany = { line: lineOf(first), reason: "expands too many aliases" };
  if (aliases.length > MAX_ALIASES) return tooMany;

  const unresolved = aliases.find((alias) => alias.resolve(document) === undefined);
  if (unresolved !== undefined) {
    const reason = "is not valid YAML (a value that starts with * needs quotes)";
    return { line: lineOf(unresolved), reason };
  }
  try {
    document.toJS({ maxAliasCount: MAX_ALIASES });
    return undefined;
  } catch {
    return tooMany;
  }
}
