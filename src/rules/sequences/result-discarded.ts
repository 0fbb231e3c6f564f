import { insertBefore } from "../../engine/edits.ts";
import { defineRule, type Edit, type RuleContext } from "../../engine/rule.ts";
import { isConditionallySkipped } from "../../semantics/binding/conditional-access.ts";
import { isInTestCode } from "../../semantics/facts/intent/test-code.ts";
import { isOnSelf } from "../../semantics/flow/places.ts";
import { keywordOf } from "../../semantics/types/built-in.ts";
import { sameType } from "../../semantics/types/identity.ts";
import { idlenessOf } from "../../semantics/facts/members/idle-calls.ts";
import { isProbe } from "../../semantics/facts/intent/probes.ts";
import { calledNameOf, receiverOf } from "../../semantics/flow/usage.ts";
import type { Model } from "../../semantics/model.ts";
import { displayType } from "../../semantics/types/display.ts";
import { derivesFrom } from "../../semantics/types/hierarchy.ts";
import { isKind, textOf } from "../../syntax/navigation.ts";
import type {
  Call,
  ConstructorDeclaration,
  Expression,
  LocalFunction,
  MethodDeclaration,
} from "../../syntax/nodes/index.ts";

export const resultDiscarded = defineRule({
  id: "result-discarded",
  family: "sequences",
  level: "error",
  summary: "A call that only computes a value does nothing when its result is dropped.",
  equivalents: [
    "CA1806",
    "S1848",
    "S2201",
    "S3984",
    "MA0060",
    "ReturnValueOfPureMethodIsNotUsed",
    "IteratorMethodResultIsIgnored",
    "ObjectCreationAsStatement",
  ],
  on: {
    expressionStatement({ expression }, context) {
      check(expression, context);
    },
    for({ initializers, updates }, context) {
      for (const expression of [...initializers, ...updates]) check(expression, context);
    },
    constructor({ body }: ConstructorDeclaration, context: RuleContext) {
      if (body && body.kind !== "block") check(body, context);
    },
    method: checkVoidBody,
    localFunction: checkVoidBody,
    accessor({ body, keyword }, context) {
      if (keyword !== "get" && body && body.kind !== "block") check(body, context);
    },
    lambda({ body, parent }, context) {
      // names.ForEach(name => name.Trim());
      const call = parent?.parent;
      if (body.kind === "block" || call?.kind !== "call") return;
      if (context.model.calls(call, "System.Collections.Generic.List`1", "ForEach")) {
        check(body, context);
      }
    },
  },
});

function checkVoidBody(
  { body, returnType }: MethodDeclaration | LocalFunction,
  context: RuleContext,
): void {
  const isVoid = returnType.kind === "predefinedType" && returnType.keyword === "void";
  if (isVoid && body && body.kind !== "block") check(body, context);
}

function check(expression: Expression, { model, report }: RuleContext): void {
  if (expression.kind === "objectCreation") {
    const type = model.typeOf(expression);
    if (derivesFrom(type, "System.Exception") !== "yes") return;
    report({
      at: expression,
      message: `This \`${displayType(type)}\` is created but never thrown, so the code carries on.`,
      fix: insertBefore(expression, "throw "),
    });
  } else if (expression.kind === "call") {
    const idleness = idlenessOf(model, expression);
    if (!idleness || (idleness === "pure" && isProbe(expression))) return;
    const name = calledNameOf(expression);
    report({
      at: expression,
      isOftenMeant: idleness === "pure" && isExercise(model, expression),
      message:
        idleness === "pure"
          ? `\`${name}\` changes nothing; it only returns a value, which is dropped here.`
          : `\`${name}\` runs only when its result is walked, and the result is dropped here.`,
      fix: assignBack(model, expression),
    });
  }
}

/** A test runs it to warm up, or to see that it does not throw. A dropped `bool` is a forgotten assertion. */
function isExercise(model: Model, call: Call): boolean {
  if (!isInTestCode(model, call) || keywordOf(model.typeOf(call)) === "bool") return false;
  return assignBack(model, call) === undefined;
}

/** `name.Trim().ToLower();` becomes `name = name.Trim().ToLower();`. */
function assignBack(model: Model, call: Call): Edit | undefined {
  let subject: Expression | undefined = call;
  while (subject?.kind === "call") subject = receiverOf(subject);
  if (!subject || !isKind(call.parent, ["expressionStatement", "for"])) return undefined;
  if (isConditionallySkipped(call) || !isAssignable(model, subject)) return undefined;
  if (sameType(model.typeOf(subject), model.typeOf(call)) !== "yes") return undefined;
  return insertBefore(call, `${textOf(subject)} = `);
}

function isAssignable(model: Model, node: Expression): boolean {
  const symbol = model.symbolOf(node);
  if (symbol.kind === "parameter") return symbol.refKind !== "in";
  if (symbol.kind === "local") {
    return (
      !symbol.isConst && !symbol.refKind && symbol.declaration.parent?.kind === "localDeclaration"
    );
  }
  return symbol.kind === "field" && !symbol.isReadonly && !symbol.isConst && isOnSelf(node);
}
