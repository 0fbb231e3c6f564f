import { isKind } from "../../../syntax/navigation.ts";
import type { IfStatement, Node, Span, Statement } from "../../../syntax/nodes/index.ts";
import { nullPatternOf } from "../../flow/null-tests.ts";

/**
 * The code in which a test can leave its subject null on every path, judged by syntax alone and
 * erring on the wide side. Undefined where that may be anywhere.
 */
export function nullSideOf(test: Node): readonly Span[] | undefined {
  if (test.kind === "binary" && test.operator === "??") return [test.right];
  const outcome = outcomeOnNull(test);
  return outcome === undefined ? undefined : reachedBy(test, outcome);
}

function outcomeOnNull(test: Node): boolean | undefined {
  if (test.kind === "binary") return test.operator === "==";
  if (test.kind !== "is") return undefined;
  const { pattern } = test;
  const inner = pattern.kind === "notPattern" ? pattern.operand : pattern;
  if (inner.kind === "binaryPattern" || inner.kind === "notPattern") return undefined;
  const isNegated = inner !== pattern;
  return nullPatternOf(test) ? !isNegated : isNegated;
}

function reachedBy(condition: Node, outcome: boolean): readonly Span[] | undefined {
  const { parent } = condition;
  switch (parent?.kind) {
    case "unary":
      return reachedBy(parent, !outcome);
    case "binary":
      if (parent.operator === (outcome ? "||" : "&&")) return reachedBy(parent, outcome);
      return undefined;
    case "conditional":
      if (parent.condition !== condition) return [];
      return [outcome ? parent.whenTrue : parent.whenFalse];
    case "if":
      return branchOf(parent, outcome);
    default:
      return isKind(parent, ["while", "do", "for", "switchLabel", "switchArm", "catch"])
        ? undefined
        : [];
  }
}

/** The code after an `if` counts when the null side may forget to leave, or the other side leaves. */
function branchOf(statement: IfStatement, outcome: boolean): readonly Span[] | undefined {
  const { whenTrue, whenFalse } = statement;
  const [taken, other] = outcome ? [whenTrue, whenFalse] : [whenFalse, whenTrue];
  if (taken && isKind(lastStatementOf(taken), ["return", "throw", "continue"])) return [taken];
  if (outcome || (other && isKind(lastStatementOf(other), JUMPS))) return undefined;
  return taken ? [taken] : [];
}

const JUMPS = ["return", "throw", "break", "continue", "goto", "yieldBreak"] as const;

function lastStatementOf(statement: Statement): Statement | undefined {
  return statement.kind === "block" ? statement.statements.at(-1) : statement;
}
