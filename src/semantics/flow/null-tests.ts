import type { Binary, Call, Expression, IsExpression, Pattern } from "../../syntax/nodes/index.ts";
import { chainedOperandOf, isConditionallySkipped } from "../binding/conditional-access.ts";
import type { Model } from "../model.ts";
import { isMemberOf } from "../symbols/symbols.ts";
import { isNullable, keywordOf, withoutNullable } from "../types/built-in.ts";
import { isSubtype } from "../types/conversions.ts";
import { canBeNull } from "../types/hierarchy.ts";
import type { Assumption } from "./graph.ts";
import { calledNameOf, receiverOf } from "./usage.ts";

/** What a test tells about one expression. `checked`: it was looked at, with no certain result. */
export interface NullFact {
  readonly subject: Expression;
  readonly state: "null" | "notNull" | "checked";
}

export function isNullConstant(model: Model, node: Expression): boolean {
  if (node.kind === "literal") return node.type === "null";
  if (node.kind === "cast") return isNullConstant(model, node.operand);
  if (node.kind === "objectCreation") {
    // `new int?()` is null, though `int? n = new()` is zero.
    return node.args.length === 0 && !!node.type && isNullable(model.resolveType(node.type));
  }
  return node.kind === "default" && model.constantOf(node).kind === "null";
}

/** Which of the two plain null patterns this is, if either. */
export function nullPatternOf({ pattern }: IsExpression): "is null" | "is not null" | undefined {
  const inner = pattern.kind === "notPattern" ? pattern.operand : pattern;
  const value = inner.kind === "constantPattern" ? inner.value : undefined;
  if (value?.kind !== "literal" || value.type !== "null") return undefined;
  return inner === pattern ? "is null" : "is not null";
}

export function nullFactsOf(model: Model, assumption: Assumption): NullFact[] {
  const { subject, outcome } = assumption;
  switch (assumption.kind) {
    case "condition":
      return nullFactsWhen(model, subject, outcome);
    case "null":
      return outcome ? whenNull(subject) : whenNotNull(subject);
    case "pattern":
      return patternFacts(model, subject, assumption.pattern, outcome);
  }
}

/** What follows from a condition having this outcome. */
export function nullFactsWhen(model: Model, condition: Expression, outcome: boolean): NullFact[] {
  switch (condition.kind) {
    case "unary":
      return condition.operator === "!" ? nullFactsWhen(model, condition.operand, !outcome) : [];
    case "is":
      return patternFacts(model, condition.operand, condition.pattern, outcome);
    case "binary":
      return binaryFacts(model, condition, outcome);
    case "call": {
      const flag = defaultedIn(condition);
      if (flag) return outcome ? whenNotNull(flag) : [];
      return callFacts(model, condition, outcome);
    }
    case "member":
      if (
        condition.name === "HasValue" &&
        isMemberOf(model.symbolOf(condition), "System.Nullable`1")
      ) {
        return outcome ? whenNotNull(condition.receiver) : whenNull(condition.receiver);
      }
      return truthFacts(model, condition, outcome);
    case "name":
      return truthFacts(model, condition, outcome);
    default:
      return [];
  }
}

/** `if (target)`, on a type that converts to `bool`, as Unity's objects do. */
function truthFacts(model: Model, subject: Expression, outcome: boolean): NullFact[] {
  if (keywordOf(model.typeOf(subject)) === "bool") return [];
  return outcome ? whenNotNull(subject) : [{ subject, state: "checked" }];
}

function whenNull(node: Expression): NullFact[] {
  if (node.kind === "assignment" && !node.compound) return whenNull(node.target);
  if (node.kind === "cast") return whenNull(node.operand);
  if (node.kind === "as") return [{ subject: node.operand, state: "checked" }];
  // A null `a?.b` does not say which of the two was null.
  return [{ subject: node, state: isConditionallySkipped(node) ? "checked" : "null" }];
}

function whenNotNull(node: Expression): NullFact[] {
  if (node.kind === "assignment" && !node.compound) return whenNotNull(node.target);
  if (node.kind === "cast" || node.kind === "as") return whenNotNull(node.operand);
  const inner = isConditionallySkipped(node) ? chainedOperandOf(node) : undefined;
  return [{ subject: node, state: "notNull" }, ...(inner ? whenNotNull(inner) : [])];
}

function binaryFacts(model: Model, node: Binary, outcome: boolean): NullFact[] {
  const { left, right, operator } = node;
  const bothWhen = () => [left, right].flatMap((side) => nullFactsWhen(model, side, outcome));
  switch (operator) {
    case "&&":
    case "&":
      return outcome ? bothWhen() : asChecked(bothWhen());
    case "||":
    case "|":
      return outcome ? asChecked(bothWhen()) : bothWhen();
    case "??":
      // `a?.IsOpen ?? false` can be true only if `a` is there.
      return right.kind === "literal" && right.value !== outcome ? whenNotNull(left) : [];
    case "==":
    case "!=": {
      const areEqual = outcome === (operator === "==");
      return [
        ...equalityFacts(model, left, right, areEqual),
        ...equalityFacts(model, right, left, areEqual),
      ];
    }
    case "<":
    case "<=":
    case ">":
    case ">=":
      return [left, right].flatMap((side) => orderingFacts(model, side, outcome));
    default:
      return [];
  }
}

function asChecked(facts: readonly NullFact[]): NullFact[] {
  return facts.map(({ subject }) => ({ subject, state: "checked" }));
}

/** A lifted comparison is true only between values. */
function orderingFacts(model: Model, side: Expression, outcome: boolean): NullFact[] {
  const defaulted = defaultedIn(side);
  if (defaulted) return asChecked(whenNotNull(defaulted));
  const isLifted = isConditionallySkipped(side) || isNullable(model.typeOf(side));
  return isLifted && outcome ? whenNotNull(side) : [];
}

/** The `count` of `count ?? 0` and of `count.GetValueOrDefault()`. */
function defaultedIn(value: Expression): Expression | undefined {
  if (value.kind === "binary" && value.operator === "??") return value.left;
  const isUnwrapped = value.kind === "call" && calledNameOf(value) === "GetValueOrDefault";
  return isUnwrapped && value.args.length === 0 ? receiverOf(value) : undefined;
}

function equalityFacts(
  model: Model,
  subject: Expression,
  other: Expression,
  areEqual: boolean,
): NullFact[] {
  if (subject.kind === "literal" || subject.kind === "default") return [];
  if (isNullConstant(model, other)) return areEqual ? whenNull(subject) : whenNotNull(subject);

  const type = model.typeOf(subject);
  if (other.kind === "literal" && other.type === "bool" && keywordOf(type) === "bool") {
    return nullFactsWhen(model, subject, areEqual === other.value);
  }
  const defaulted = defaultedIn(subject);
  if (defaulted) return asChecked(whenNotNull(defaulted));
  if (!areEqual || canBeNull(type) === "no") return [];
  const isValue = other.kind === "literal" || canBeNull(model.typeOf(other)) === "no";
  return isValue ? whenNotNull(subject) : asChecked(whenNotNull(subject));
}

function callFacts(model: Model, call: Call, outcome: boolean): NullFact[] {
  if (model.calls(call, "System.Object", "ReferenceEquals", "Equals")) {
    const [left, right] = call.args.map((argument) => argument.value);
    if (!left || !right) return [];
    return [
      ...equalityFacts(model, left, right, outcome),
      ...equalityFacts(model, right, left, outcome),
    ];
  }
  const [invocation, rival] = model.invocationsOf(call);
  if (!invocation || rival) return [];
  return invocation.passed.flatMap(({ operand: { value }, parameter: { attributes } }) => {
    if (!value) return [];
    if (attributes.has(`NotNullWhen(${outcome})`)) return whenNotNull(value);
    return attributes.has(`NotNullWhen(${!outcome})`) ? [{ subject: value, state: "checked" }] : [];
  });
}

function patternFacts(
  model: Model,
  subject: Expression,
  pattern: Pattern,
  outcome: boolean,
): NullFact[] {
  if (subject.kind === "tuple") {
    // `(a, b) switch { (null, _) => … }` tests each element.
    const positions = pattern.kind === "recursivePattern" && outcome ? pattern.positions : [];
    return subject.elements.flatMap(({ value }, index) => {
      const part = positions[index]?.pattern;
      return part ? patternFacts(model, value, part, true) : asChecked(whenNotNull(value));
    });
  }
  if (
    pattern.kind === "constantPattern" &&
    pattern.value.kind === "literal" &&
    pattern.value.type === "bool"
  ) {
    return equalityFacts(model, subject, pattern.value, outcome);
  }
  const { onNull, onValue } = outcomesOf(model, subject, pattern);
  if (onNull !== outcome) return whenNotNull(subject);
  return onValue === !outcome ? whenNull(subject) : [];
}

/** Whether the pattern matches null, and whether it matches all else; undefined if only some. */
function outcomesOf(
  model: Model,
  subject: Expression,
  pattern: Pattern,
): { onNull: boolean; onValue: boolean | undefined } {
  switch (pattern.kind) {
    case "notPattern": {
      const { onNull, onValue } = outcomesOf(model, subject, pattern.operand);
      return { onNull: !onNull, onValue: onValue === undefined ? undefined : !onValue };
    }
    case "binaryPattern": {
      const left = outcomesOf(model, subject, pattern.left);
      const right = outcomesOf(model, subject, pattern.right);
      const decisive = pattern.operator === "or";
      const values = [left.onValue, right.onValue];
      const otherwise = values.includes(undefined) ? undefined : !decisive;
      return {
        onNull: decisive ? left.onNull || right.onNull : left.onNull && right.onNull,
        onValue: values.includes(decisive) ? decisive : otherwise,
      };
    }
    case "discardPattern":
      return { onNull: true, onValue: true };
    default:
      break;
  }
  if (pattern.kind === "typePattern" && pattern.type.kind === "implicitType") {
    return { onNull: true, onValue: true };
  }
  if (pattern.kind === "constantPattern" && isNullConstant(model, pattern.value)) {
    return { onNull: true, onValue: false };
  }
  return { onNull: false, onValue: matchesEveryValue(model, subject, pattern) ? true : undefined };
}

/** `{ }`, or a type that the subject already has. */
export function matchesEveryValue(model: Model, subject: Expression, pattern: Pattern): boolean {
  if (pattern.kind === "recursivePattern") {
    if (pattern.positions.length + pattern.properties.length > 0) return false;
    if (!pattern.type) return true;
  }
  const tested = model.typeTestedBy(pattern);
  return (
    tested.kind !== "unknown" && isSubtype(withoutNullable(model.typeOf(subject)), tested) === "yes"
  );
}
