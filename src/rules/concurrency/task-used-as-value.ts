import { insertBefore } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule, type Edit, type RuleContext } from "../../engine/rule.ts";
import { canAwaitAt, isTask } from "../../semantics/facts/tasks.ts";
import { textUsesIn } from "../../semantics/facts/text-conversion.ts";
import { typeArgumentOf } from "../../semantics/types/built-in.ts";
import { displayType } from "../../semantics/types/display.ts";
import { derivesFrom } from "../../semantics/types/hierarchy.ts";
import { isType } from "../../semantics/types/types.ts";
import { hasModifier, isKind } from "../../syntax/navigation.ts";
import type { Expression, Node, Variable } from "../../syntax/nodes/index.ts";
import { usesOfVariable } from "../../semantics/flow/uses.ts";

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
    call: checkText,
    using({ resource }, context) {
      if (resource.kind !== "localDeclaration") checkResource(resource, true, context);
    },
    variable: checkUsingVariable,
  },
});

function checkText(node: Node, { model, report }: RuleContext): void {
  for (const { value } of textUsesIn(model, node)) {
    const type = model.typeOf(value);
    if (value.kind === "literal" || !isTask(type)) continue;
    const hasResult = isType(type, "System.Threading.Tasks.Task`1");
    report({
      at: value,
      message: `${quote(value)} is a task that has not been awaited, so the text gets the name of its type${hasResult ? " instead of its result" : ""}.`,
      fix: hasResult ? awaitIt(value) : undefined,
    });
  }
}

function checkUsingVariable(variable: Variable, context: RuleContext): void {
  const { parent: declaration, initializer } = variable;
  if (declaration?.kind !== "localDeclaration" || !initializer) return;
  if (!hasModifier(declaration, "using") && declaration.parent?.kind !== "using") return;

  const symbol = context.model.symbolDeclaredBy(variable);
  const isUnused = symbol.kind === "local" && usesOfVariable(context.model, symbol).length === 0;
  checkResource(initializer, isUnused && declaration.type.kind === "implicitType", context);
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
