import { enclosing, enclosingFunction } from "../../../syntax/navigation.ts";
import type { Call, Node, TryStatement } from "../../../syntax/nodes/index.ts";
import { calledNameOf, receiverOf } from "../../flow/usage.ts";
import type { Model } from "../../model.ts";
import { keywordOf } from "../../types/built-in.ts";
import { ownNodesOf } from "../members/bodies.ts";

const DISPOSAL_NAME = /^Dispose(Async)?(Core)?$/;

/** Whether a `try` cleans up, which must not throw, or it hides the failure that led to it. */
export function isCleanup(statement: TryStatement): boolean {
  if (isCleanupCall(statement.body)) return true;
  const member = enclosing(statement, "method", "finalizer");
  return member !== undefined && (member.kind === "finalizer" || DISPOSAL_NAME.test(member.name));
}

/** Whether a `try` has the looks of work that may fail without anyone needing to know. */
export function looksBestEffort(model: Model, statement: TryStatement): boolean {
  return (
    fallsBack(statement) ||
    isInLogger(statement) ||
    helpsToCleanUp(statement) ||
    answersWithFalse(model, statement) ||
    ownNodesOf(statement.body, "call").some((call) => probesEnvironment(model, call))
  );
}

const ENDS_SOMETHING = /Dispose|Close|Closing|Stop|Kill|Shut[dD]own|Clean[uU]p|Disconnect|Exit/;

function helpsToCleanUp(statement: TryStatement): boolean {
  if (statement.body.statements.length === 1 && isInFinally(statement)) return true;
  return ENDS_SOMETHING.test(enclosing(statement, "method")?.name ?? "");
}

function isInFinally(node: Node): boolean {
  const outer = enclosing(node, "try");
  if (!outer || enclosingFunction(outer) !== enclosingFunction(node)) return false;
  return (
    (outer.finallyBlock !== undefined && outer.finallyBlock.start < node.start) ||
    isInFinally(outer)
  );
}

const CLEANUP_NAME = /^(Try|Safe)?(Delete|Close|Dispose)/;

function isCleanupCall(node: Node | undefined): boolean {
  switch (node?.kind) {
    case "block":
      return node.statements.length === 1 && isCleanupCall(node.statements[0]);
    case "if":
      // `if (File.Exists(path)) File.Delete(path);`
      return !node.whenFalse && isCleanupCall(node.whenTrue);
    case "foreach":
      return isCleanupCall(node.body);
    case "expressionStatement":
      return isCleanupCall(node.expression);
    case "await":
      return isCleanupCall(node.operand);
    case "call":
      // The receiver is for `stream.DisposeAsync().ConfigureAwait(false)`.
      return CLEANUP_NAME.test(calledNameOf(node)) || isCleanupCall(receiverOf(node));
    default:
      return false;
  }
}

/** `bool TryParse(…) { try { …; return true; } catch { } return false; }` tells its caller. */
function answersWithFalse(model: Model, statement: TryStatement): boolean {
  const code = enclosingFunction(statement);
  if (code?.kind !== "method" || !code.name.startsWith("Try")) return false;
  const endsInReturn = statement.body.statements.at(-1)?.kind === "return";
  return endsInReturn && keywordOf(model.resultTypeOf(code)) === "bool";
}

/** Looking for an optional member, type or native library, which fails in many ways where it is absent. */
function probesEnvironment(model: Model, call: Call): boolean {
  if (model.calls(call, "System.Type", "GetMethod", "GetConstructor")) return true;
  if (model.calls(call, "System.Reflection.Assembly", "GetType")) return true;
  const target = model.targetOf(call);
  return (
    target.kind === "method" &&
    (target.attributes.has("DllImport") || target.attributes.has("LibraryImport"))
  );
}

/** Whether a `try` only fetches or sets values, or returns one, so that a failure leaves a default. */
function fallsBack({ body }: TryStatement): boolean {
  if (ownNodesOf(body, "return").some(({ value }) => value)) return true;
  return ownNodesOf(body, "expressionStatement").every(
    ({ expression }) => expression.kind === "assignment",
  );
}

/** A logger has nowhere to report its own failure. */
function isInLogger(node: Node): boolean {
  return /Log(ger)?$/.test(enclosing(node, "typeDeclaration")?.name ?? "");
}
