import { insertLineBefore, replace } from "../../engine/edits.ts";
import { defineRule, type Edit } from "../../engine/rule.ts";
import { keeperOf } from "../../semantics/facts/lifetimes/lifetimes.ts";
import { canReach, graphAround } from "../../semantics/flow/control-flow.ts";
import { isOutside } from "../../semantics/flow/feasibility.ts";
import type { Step } from "../../semantics/flow/graph.ts";
import { destinationOf, isWritten } from "../../semantics/flow/usage.ts";
import { isCapturedAt, usesOfVariable } from "../../semantics/flow/uses.ts";
import { writesOf } from "../../semantics/flow/writes.ts";
import { cached } from "../../semantics/memo.ts";
import type { Model } from "../../semantics/model.ts";
import { namesAround } from "../../semantics/scopes/locals.ts";
import type { LocalSymbol } from "../../semantics/symbols/symbols.ts";
import { ancestorsOf, isInside, isKind } from "../../syntax/navigation.ts";
import type { Expression, ForStatement, Name, Node } from "../../syntax/nodes/index.ts";

export const loopVariableCaptured = defineRule({
  id: "loop-variable-captured",
  family: "sequences",
  level: "warning",
  summary: "A lambda that outlives its pass of a `for` loop sees the variable change under it.",
  equivalents: ["AccessToModifiedClosure"],
  on: {
    for(loop, { model, report }) {
      const captures = capturesIn(model, loop);
      for (const [closure, { counter, uses }] of captures) {
        const keeper = keeperOf(model, delegatesOf(model, closure), loop.body);
        if (!keeper || !goesOnAfter(model, loop, keeper)) continue;

        const noun = closure.kind === "localFunction" ? "function" : closure.kind;
        report({
          at: closure,
          span: closure,
          message: `This ${noun} runs after the loop has moved on, and all passes share one \`${counter.name}\`: it sees a later value, not that of its own pass.`,
          related: [
            { at: counter.declaration, note: "one variable for the whole loop" },
            { at: keeper, note: "kept beyond the pass" },
          ],
          fix: captures.size === 1 ? copyCounter(model, loop, counter, uses) : undefined,
        });
      }
    },
  },
});

interface Capture {
  readonly counter: LocalSymbol;
  readonly uses: Name[];
}

/** The outermost closures of the body that read a variable which the loop's head steps. */
function capturesIn(model: Model, loop: ForStatement): Map<Node, Capture> {
  const captures = new Map<Node, Capture>();
  for (const { target } of loop.updates.flatMap(writesOf)) {
    const counter = model.symbolOf(target);
    if (counter.kind !== "local") continue;
    for (const use of usesOfVariable(model, counter)) {
      if (!isInside(use, loop.body) || !isCapturedAt(counter, use)) continue;
      const closure = ancestorsOf(use, loop).findLast((outer) => defers(outer, use));
      const capture: Capture | undefined =
        closure && cached(captures, closure, (): Capture => ({ counter, uses: [] }));
      if (capture?.counter === counter) capture.uses.push(use);
    }
  }
  return captures;
}

function defers(outer: Node, use: Name): boolean {
  if (outer.kind === "query") return !isInside(use, outer.clauses[0]);
  return isKind(outer, ["lambda", "localFunction"]);
}

function delegatesOf(model: Model, closure: Node): readonly Expression[] {
  if (closure.kind !== "localFunction") {
    return isKind(closure, ["lambda", "query"]) ? [closure] : [];
  }
  const declared = model.symbolDeclaredBy(closure);
  return namesAround(closure)
    .spelled(closure.name)
    .filter((use) => model.symbolOf(use) === declared);
}

/** After `break` or `return` the variable keeps its value. */
function goesOnAfter(model: Model, loop: ForStatement, keeper: Node): boolean {
  const avoiding = (step: Step) => isOutside(step, loop);
  return loop.updates.some(
    (to) => canReach(graphAround(model, loop), { from: keeper, to, avoiding }) !== "no",
  );
}

function copyCounter(
  model: Model,
  { body }: ForStatement,
  counter: LocalSymbol,
  uses: readonly Name[],
): Edit[] | undefined {
  const copy = `${counter.name}Copy`;
  const isWrittenInBody = usesOfVariable(model, counter).some(
    (use) => isWritten(use) && isInside(use, body),
  );
  // `new { i }` and `(i, j)` take their members' names from the variable.
  const lendsName = uses.some((use) => destinationOf(use).kind === "element");
  if (body.kind !== "block" || isWrittenInBody || lendsName) return undefined;
  if (namesAround(body).spelled(copy).length > 0) return undefined;

  const statement = body.statements.find((one) => uses.some((use) => isInside(use, one)));
  const declaration = statement && insertLineBefore(statement, `var ${copy} = ${counter.name};`);
  return declaration && [declaration, ...uses.map((use) => replace(use, copy))];
}
