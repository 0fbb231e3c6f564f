import { insertBefore } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule, type Edit, type RuleContext } from "../../engine/rule.ts";
import { formattingOf } from "../../semantics/facts/text/format-calls.ts";
import { canAwaitAt, isTask } from "../../semantics/facts/lifetimes/tasks.ts";
import { textUsesIn } from "../../semantics/facts/text/text-conversion.ts";
import { calledNameOf } from "../../semantics/flow/usage.ts";
import { usesOfVariable } from "../../semantics/flow/uses.ts";
import type { Model } from "../../semantics/model.ts";
import { typeArgumentOf } from "../../semantics/types/built-in.ts";
import { displayType } from "../../semantics/types/display.ts";
import { derivesFrom } from "../../semantics/types/hierarchy.ts";
import { elementTypeOf } from "../../semantics/types/shapes.ts";
import { isType } from "../../semantics/types/types.ts";
import { hasModifier, isKind } from "../../syntax/navigation.ts";
import type { Call, Expression, Node, Variable } from "../../syntax/nodes/index.ts";

export const taskUsedAsValue = defineRule({
  id: "task-used-as-value",
  family: "concurrency",
  level: "error",
  summary: "A task is used where its result was meant, for want of an `await`.",
  equivalents: ["MA0129"],
  on: {
    interpolation: checkText,
    binary: checkText,
    assignment: checkText,
    call(call, context) {
      checkText(call, context);
      checkListedValues(call, context);
    },
    using({ resource }, context) {
      if (resource.kind !== "localDeclaration") checkResource(resource, true, context);
    },
    variable: checkUsingVariable,
  },
});

function checkText(node: Node, context: RuleContext): void {
  for (const { value } of textUsesIn(context.model, node)) checkValue(value, context);
}

/** A logger and `string.Join` print the elements of a collection too. */
function checkListedValues(call: Call, context: RuleContext): void {
  const { model, report } = context;
  for (const value of listedBy(model, call)) {
    checkValue(value, context);
    if (!isTask(elementTypeOf(model.typeOf(value)))) continue;
    report({
      at: value,
      message: `${quote(value)} holds tasks that have not been awaited, so the text gets the names of their types.`,
    });
  }
}

function listedBy(model: Model, call: Call): readonly Expression[] {
  if (call.args.length < 2) return [];
  if (model.calls(call, "System.String", "Join")) return call.args.map(({ value }) => value);
  const formatting = calledNameOf(call).startsWith("Log") ? formattingOf(model, call) : undefined;
  return formatting?.style === "template" ? formatting.values : [];
}

function checkValue(value: Expression, { model, report }: RuleContext): void {
  const type = model.typeOf(value);
  if (value.kind === "literal" || !isTask(type)) return;
  const hasResult = isType(type, "System.Threading.Tasks.Task`1");
  report({
    at: value,
    message: `${quote(value)} is a task that has not been awaited, so the text gets the name of its type${hasResult ? " instead of its result" : ""}.`,
    fix: hasResult ? awaitIt(value) : undefined,
  });
}

function checkUsingVariable(variable: Variable, context: RuleContext): void {
  const { parent: declaration, initializer } = variable;
  if (declaration?.kind !== "localDeclaration" || !initializer || !isResource(initializer)) return;

  const symbol = context.model.symbolDeclaredBy(variable);
  const uses = symbol.kind === "local" ? usesOfVariable(context.model, symbol) : [];
  if (uses.some(({ parent }) => parent?.kind === "await" && isResource(parent))) return;
  checkResource(
    initializer,
    uses.length === 0 && declaration.type.kind === "implicitType",
    context,
  );
}

function isResource({ parent }: Expression): boolean {
  const declaration = parent?.kind === "variable" ? parent.parent : undefined;
  if (declaration?.kind !== "localDeclaration") return parent?.kind === "using";
  return hasModifier(declaration, "using") || declaration.parent?.kind === "using";
}

function checkResource(
  resource: Expression,
  canFix: boolean,
  { model, report }: RuleContext,
): void {
  const type = model.typeOf(resource);
  const result = typeArgumentOf(type);
  const isDisposable = ["System.IDisposable", "System.IAsyncDisposable"].some(
    (name) => derivesFrom(result, name) === "yes",
  );
  if (!isTask(type) || !isDisposable) return;
  report({
    at: resource,
    message: `This \`using\` disposes the task of ${quote(resource)}. The \`${displayType(result)}\` that it gives is neither waited for nor disposed.`,
    fix:
      canFix && derivesFrom(result, "System.IDisposable") === "yes" ? awaitIt(resource) : undefined,
  });
}

function awaitIt(task: Expression): Edit | undefined {
  const isSimple =
    isKind(task, ["name", "member", "call", "element"]) && task.parent?.kind !== "member";
  return isSimple && canAwaitAt(task) ? insertBefore(task, "await ") : undefined;
}
