import type { Model } from "../../src/semantics/model.ts";
import { categoryOf } from "../../src/semantics/types/hierarchy.ts";
import type { Node, Span } from "../../src/syntax/nodes/index.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { isExpression, walk } from "../../src/syntax/traversal.ts";
import type { Verdict } from "./compiler.ts";
import { GAP, spellConstant, spellSymbol, spellType } from "./spelling.ts";

export interface Comparison {
  readonly verdict: Verdict;
  /** One wrong part makes the answer wrong; otherwise one missing part makes it no answer. */
  readonly outcome: "agrees" | "disagrees" | "unanswered";
  /** What is wrong or missing, in words that like cases share. */
  readonly cause?: string;
  /** Whether we, like the compiler, call it a struct or a class; absent if either does not say. */
  readonly categoryAgrees?: boolean;
}

interface Part {
  readonly name: string;
  readonly theirs: string;
  readonly ours: string | undefined;
  readonly matches: (ours: string, theirs: string) => boolean;
}

export function compareFile(
  model: Model,
  file: SourceFile,
  verdicts: readonly Verdict[],
): Comparison[] {
  const nodes = nodesBySpan(file);
  return verdicts.map((verdict) => {
    const node = nodes.get(keyOf(verdict));
    if (!node) return { verdict, outcome: "unanswered", cause: `no node for ${verdict.kind}` };
    return compareNode(model, node, verdict);
  });
}

function keyOf({ start, end }: Span): string {
  return `${start}-${end}`;
}

function nodesBySpan(file: SourceFile): Map<string, Node> {
  const nodes = new Map<string, Node>();
  walk(file.root, (node) => {
    if (isExpression(node)) nodes.set(keyOf(node), node);
    else if (node.kind === "memberInitializer") nodes.set(keyOf(node.nameSpan), node);
  });
  return nodes;
}

function compareNode(model: Model, node: Node, verdict: Verdict): Comparison {
  const category = verdict.category ? categoryOf(model.typeOf(node)) : "unknown";
  const common = {
    verdict,
    ...(category !== "unknown" && { categoryAgrees: category === verdict.category }),
  };
  const parts = partsOf(model, node, verdict);

  const wrong = parts.find(
    ({ ours, theirs, matches }) => ours !== undefined && !matches(ours, theirs),
  );
  if (wrong) {
    const cause = `${wrong.name} of ${verdict.kind}: ours ${wrong.ours}, Roslyn's ${wrong.theirs}`;
    return { ...common, outcome: "disagrees", cause: withoutOffsets(cause) };
  }
  const missing = parts.find(
    ({ name, ours }) => ours === undefined || (name === "type" && ours.includes(GAP)),
  );
  if (!missing) return { ...common, outcome: "agrees" };
  const subject = verdict.member?.includes("@") ? "a variable" : (verdict.member ?? verdict.type);
  return {
    ...common,
    outcome: "unanswered",
    cause: `${missing.name} of ${verdict.kind}: ${subject}`,
  };
}

function partsOf(model: Model, node: Node, { type, member, constant }: Verdict): Part[] {
  const parts: Part[] = [];
  if (type !== undefined) {
    parts.push({
      name: "type",
      theirs: type,
      ours: spellType(model.typeOf(node)),
      matches: fitsAroundGaps,
    });
  }
  if (member !== undefined) {
    parts.push({
      name: "member",
      theirs: member,
      ours: spellSymbol(model.symbolOf(node)),
      matches: sameMember,
    });
  }
  if (constant !== undefined && isExpression(node)) {
    parts.push({
      name: "constant",
      theirs: constant,
      ours: spellConstant(model.constantOf(node)),
      matches: sameConstant,
    });
  }
  return parts;
}

/** What we do claim of a partly known type must be true too: `List<?>` is wrong for an array. */
function fitsAroundGaps(ours: string, theirs: string): boolean {
  if (ours === theirs || !ours.includes(GAP)) return ours === theirs;
  const known = ours.split(GAP).map((piece) => piece.replaceAll(/\W/g, "\\$&"));
  return new RegExp(`^${known.join(".+")}$`).test(theirs);
}

/** A parameter's type may be known to one side only: Roslyn has no Unity, and we have its tables. */
function sameMember(ours: string, theirs: string): boolean {
  if (ours === theirs) return true;
  const [left, right] = [splitSignature(ours), splitSignature(theirs)];
  const isSame = (part: string, index: number) =>
    part === right[index] || part === GAP || right[index] === GAP;
  return left.length === right.length && left.every(isSame);
}

/** The name, then each parameter's type. */
function splitSignature(signature: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const character of signature.replace(/\)$/, "").replace("(", ",")) {
    if ("(<[{".includes(character)) depth += 1;
    else if (")>]}".includes(character)) depth -= 1;
    if (character === "," && depth === 0) parts.push("");
    else parts[parts.length - 1] += character;
  }
  return parts.map((part) => part.trim()).filter((part) => part !== "");
}

/** The two runtimes print fractions differently. Integers must match digit for digit. */
function sameConstant(ours: string, theirs: string): boolean {
  const areIntegers = /^-?\d+$/.test(ours) && /^-?\d+$/.test(theirs);
  return areIntegers
    ? BigInt(ours) === BigInt(theirs)
    : ours === theirs || Number(ours) === Number(theirs);
}

function withoutOffsets(text: string): string {
  return text.replaceAll(/@\d+/g, "");
}
