import { isInside } from "../../syntax/navigation.ts";
import type { Expression, Node, Span } from "../../syntax/nodes/index.ts";
import { tokensOf } from "../../syntax/tokens.ts";
import type { Verdict } from "../answers.ts";
import { cached } from "../memo.ts";
import type { Model } from "../model.ts";
import { question } from "../question.ts";
import { invalidates } from "./conditions.ts";
import { endsOf, stepsAfter, type Route } from "./control-flow.ts";
import type { Assumption, FlowGraph, Step } from "./graph.ts";
import { isNullConstant, nullFactsOf } from "./null-tests.ts";
import { writesOf } from "./writes.ts";

/** Paths multiply; past this many states the answer is `unknown`. */
const MAX_STATES = 20_000;

/** That the expression spelled `key` does, or does not, equal the constant spelled `value`. */
interface Claim {
  readonly key: string;
  readonly value: string;
  readonly holds: boolean;
  readonly about: Node;
}

interface FeasibleRoute extends Route {
  /** Whether the tests before the start count too: they may rule out the start itself. */
  readonly weighsEarlierTests?: boolean | undefined;
}

interface Position {
  readonly step: Step;
  readonly hasSetOut: boolean;
  readonly claims: readonly Claim[];
}

/**
 * Like `canReach`, but a path does not count if it contradicts itself: by taking one condition both
 * ways, or by going against a flag that it has set. It is costly, so ask it last, and where the
 * route lies `within` a loop or a few statements, say so: the rest is then left unexplored.
 */
export function isFeasible(
  model: Model,
  graph: FlowGraph | null,
  route: FeasibleRoute,
  within?: Span,
): Verdict {
  if (!graph) return "unknown";
  const { starts, goals } = endsOf(graph, route);
  if (starts.length === 0 || goals.length === 0) return "unknown";

  const isEnd = (step: Step) => goals.includes(step) || !!route.avoiding?.(step);
  const ahead = [...stepsAfter(starts, isEnd)];
  if (!goals.some((goal) => ahead.includes(goal))) return "no";

  // Only what is tested on the way can stop a path, and any other claim would multiply the states.
  const claimsByStep = repeatedClaims(model, graph);
  const claimsAt = (step: Step) => claimsByStep.get(step) ?? [];
  const weighed = route.weighsEarlierTests ? [...claimsByStep.keys()] : ahead;
  const tests = weighed.filter(({ assumption }) => assumption);
  const keys = new Set(tests.flatMap(claimsAt).map(({ key }) => key));
  if (keys.size === 0) return "yes";

  const visited = new Map<Step, Set<string>>();
  const pending = (within ? entrancesTo(within, starts) : [graph.entry]).map((step): Position => ({
    step,
    hasSetOut: route.from === "entry",
    claims: [],
  }));
  for (let count = 0, at = pending.pop(); at; count += 1, at = pending.pop()) {
    if (count > MAX_STATES) return "unknown";
    for (const step of at.step.next) {
      if (at.hasSetOut && goals.includes(step)) return "yes";
      if (within && isOutside(step, within)) continue;
      const added = claimsAt(step).filter(({ key }) => keys.has(key));
      const claims = advance(model, step, at.claims, added);
      if (!claims) continue;
      // Having met what it must avoid, a path may still come round and set out afresh.
      const hasSetOut = starts.includes(step) || (at.hasSetOut && !route.avoiding?.(step));
      const state = JSON.stringify([hasSetOut, claims.map(spell).sort()]);
      const states = cached(visited, step, () => new Set<string>());
      if (!states.has(state)) pending.push({ step, hasSetOut, claims });
      states.add(state);
    }
  }
  return "no";
}

export function isOutside({ node }: Step, span: Span): boolean {
  return node !== undefined && (node.start < span.start || node.end > span.end);
}

/** The last steps before a span, on the paths that lead to these steps inside it. */
function entrancesTo(span: Span, inner: readonly Step[]): Step[] {
  const entrances: Step[] = [];
  const found = new Set(inner);
  for (const step of found) {
    if (isOutside(step, span) || step.previous.length === 0) entrances.push(step);
    else step.previous.forEach((previous) => found.add(previous));
  }
  return entrances;
}

function spell({ key, value, holds }: Claim): string {
  return `${key} ${holds ? "==" : "!="} ${value}`;
}

/** Undefined when the step contradicts what the path has established. */
function advance(
  model: Model,
  step: Step,
  earlier: readonly Claim[],
  added: readonly Claim[],
): readonly Claim[] | undefined {
  // Coming round a loop to `reader.Read()` asks the question anew.
  const isAskedAgain = (about: Node) => step.node?.kind === "call" && isInside(step.node, about);
  const kept = earlier.filter(
    (claim) =>
      !invalidates(model, step, claim.about) &&
      !isAskedAgain(claim.about) &&
      !redeclares(step, claim),
  );
  if (step.assumption && added.some((claim) => kept.some((other) => contradicts(claim, other)))) {
    return undefined;
  }
  const isKept = (claim: Claim) => kept.some((other) => spell(other) === spell(claim));
  const survivors = step.assumption
    ? kept
    : kept.filter(({ key }) => !added.some((one) => one.key === key));
  return [...survivors, ...added.filter((claim) => !step.assumption || !isKept(claim))];
}

/** Claims go by spelling, so what one loop has shown of its `i` must not pass to the next loop's. */
function redeclares({ node }: Step, { key }: Claim): boolean {
  return node?.kind === "variable" && key.split(" ").includes(node.name);
}

function contradicts(left: Claim, right: Claim): boolean {
  if (left.key !== right.key) return false;
  return left.value === right.value ? left.holds !== right.holds : left.holds && right.holds;
}

/** Only what is both tested and mentioned elsewhere can lead to a contradiction. */
const repeatedClaims = question(new Map(), (model, graph: FlowGraph): Map<Step, Claim[]> => {
  const all = new Map<Step, Claim[]>();
  const mentions = new Map<string, Set<Node>>();
  const tested = new Map<string, Node>();
  for (const step of stepsAfter([graph.entry])) {
    const claims = step.assumption
      ? testedClaims(model, step.assumption)
      : storedClaims(model, step);
    all.set(step, claims);
    for (const { key, about } of claims) {
      cached(mentions, key, () => new Set()).add(about);
      if (step.assumption) tested.set(key, about);
    }
  }
  for (const [step, claims] of all) {
    const repeated = claims.filter(({ key }) => (mentions.get(key)?.size ?? 0) > 1);
    // A declaration does not read its variable, so a test of it stands in for what a write undoes.
    all.set(
      step,
      repeated.flatMap((claim) => {
        const about = tested.get(claim.key);
        return about ? { ...claim, about: step.assumption ? claim.about : about } : [];
      }),
    );
  }
  return all;
});

function keyOf(node: Node): string {
  return node.kind === "variable"
    ? node.name
    : tokensOf(node)
        .join(" ")
        .replace(/^this \. /, "");
}

function spellConstant(model: Model, node: Expression): string | undefined {
  if (isNullConstant(model, node)) return "null";
  const constant = model.constantOf(node);
  return constant.kind === "unknown" ? undefined : `${constant.kind}:${constant.value}`;
}

const TRUE = "bool:true";

function claimOf(about: Node, value: string, holds: boolean): Claim {
  const key = keyOf(about);
  return value === "bool:false"
    ? { key, value: TRUE, holds: !holds, about }
    : { key, value, holds, about };
}

function storedClaims(model: Model, { node }: Step): Claim[] {
  return writesOf(node).flatMap(({ target, value }) => {
    if (value?.kind === "objectCreation") return claimOf(target, "null", false);
    const constant = value && spellConstant(model, value);
    return constant === undefined ? [] : claimOf(target, constant, true);
  });
}

const NEGATIONS = new Map([
  ["!=", "=="],
  [">=", "<"],
  ["<=", ">"],
]);

function testedClaims(model: Model, assumption: Assumption): Claim[] {
  const { subject, outcome } = assumption;
  const nulls = nullFactsOf(model, assumption)
    .filter(({ state }) => state !== "checked")
    .map((fact) => claimOf(fact.subject, "null", fact.state === "null"));
  if (assumption.kind === "null") return nulls;
  if (assumption.kind === "pattern") {
    const { pattern } = assumption;
    const value =
      pattern.kind === "constantPattern" ? spellConstant(model, pattern.value) : undefined;
    return value === undefined ? nulls : [...nulls, claimOf(subject, value, outcome)];
  }
  if (subject.kind !== "binary") return [...nulls, claimOf(subject, TRUE, outcome)];

  const operator = NEGATIONS.get(subject.operator) ?? subject.operator;
  const holds = outcome === (operator === subject.operator);
  const value = operator === "==" ? spellConstant(model, subject.right) : undefined;
  if (value !== undefined) return [...nulls, claimOf(subject.left, value, holds)];
  const key = `${keyOf(subject.left)} ${operator} ${keyOf(subject.right)}`;
  return [...nulls, { key, value: TRUE, holds, about: subject }];
}
