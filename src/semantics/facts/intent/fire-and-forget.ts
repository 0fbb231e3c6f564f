import { positionOf } from "../../../syntax/lines.ts";
import {
  ancestorsOf,
  enclosing,
  enclosingFunction,
  fileOf,
  isFunction,
  isKind,
  textOf,
} from "../../../syntax/navigation.ts";
import type { Call, FunctionNode, Node } from "../../../syntax/nodes/index.ts";
import { tokensOf } from "../../../syntax/tokens.ts";
import { calledNameOf } from "../../flow/usage.ts";
import type { Model } from "../../model.ts";
import { canAwaitAt, isTaskOrValueTask } from "../lifetimes/tasks.ts";
import { ownNodesOf } from "../members/bodies.ts";
import { catchesEverything } from "../members/catching.ts";
import { isTestMethod } from "./test-code.ts";

// Intent is read from names here. That only ever lowers a finding to a note.

const UI_FRAMEWORKS =
  /^(Unity(Engine|Editor)|Godot|Avalonia|Xamarin|Android|UIKit|AppKit|Gtk|Eto|ReactiveUI|Prism|Caliburn|CommunityToolkit|System\.Windows|Windows\.UI|Microsoft\.(UI|Maui))\b/;

/** In a view, a view model or a game, whose main loop starts work from `void` callbacks and hears of its failure. */
export function isInUserInterface(node: Node): boolean {
  if (enclosing(node, "typeDeclaration")?.name.endsWith("ViewModel")) return true;
  return ancestorsOf(node)
    .flatMap((scope) => ("usings" in scope ? scope.usings : []))
    .some(({ target }) => UI_FRAMEWORKS.test(tokensOf(target).join("")));
}

/** Whether all that it awaits, apart from a pause, lies in a `try` that catches `Exception`. */
export function guardsItsAwaits(model: Model, code: FunctionNode): boolean {
  const risks = ownNodesOf(code, "await", "throw").filter(
    (node) =>
      node.kind === "throw" || !ownNodesOf(node, "call").some((call) => isPause(model, call)),
  );
  const isGuarded = (risk: Node) =>
    triesAround(risk).some(({ catches }) => catches.some((one) => catchesEverything(model, one)));
  return risks.length > 0 && risks.every(isGuarded);
}

function isPause(model: Model, call: Call): boolean {
  return (
    model.calls(call, "System.Threading.Tasks.Task", "Delay", "Yield") ||
    model.calls(call, "System.Threading.SemaphoreSlim", "WaitAsync")
  );
}

/** The `try` statements of its own function whose guarded block holds a node. */
function triesAround(node: Node) {
  return ancestorsOf(node, enclosingFunction(node)).flatMap((block) =>
    block.parent?.kind === "try" && block.parent.body === block ? block.parent : [],
  );
}

const MUST_FINISH =
  /^(Save|Write|Append|Flush|Commit|Insert|Delete|Remove|Migrate|EnsureCreated|Wait|When|Delay|From)(?!\p{Ll})/u;
const LAUNCHES =
  /^(Start|Run|Begin|Listen|Execute|Invoke|Show|Play|Navigate|Close|Stop|Dispose|Refresh|Reload)(?!\p{Ll})/u;

/** A test starts what it examines, and goes on beside it. */
const STARTS_LOOP = /^(Start|Run|Listen)(Async)?$/;

/** Blazor's redraw, and the draining of a process's output. */
const RUN_ALONE = ["StateHasChanged", "StandardOutput", "StandardError"];
const SAYS_NOT_TO_WAIT = /(not|n't|no need to|without) a?wait|fire.and.forget|in the background/i;

/** Whether a call whose task is dropped has the looks of work that is left to run on purpose. */
export function looksLeftRunning(model: Model, call: Call): boolean {
  const caller = enclosingFunction(call);
  const name = calledNameOf(call);
  if (isSaidToRunAlone(call) || tokensOf(call).some((word) => RUN_ALONE.includes(word))) {
    return true;
  }
  if (!caller || MUST_FINISH.test(name)) return false;
  if (isTestMethod(caller) && STARTS_LOOP.test(name)) return true;
  if (canAwaitAt(call) || isTaskOrValueTask(model.resultTypeOf(caller))) return false;
  // The `catch` shows that its author expects to hear of a failure.
  if (triesAround(call).some(({ catches }) => catches.length > 0)) return false;
  if (LAUNCHES.test(name) || isInUserInterface(call)) return true;
  if (isTestMethod(caller)) return false;
  return isKind(caller, ["constructor", "accessor"]) || !name.endsWith("Async") || isLastAct(call);
}

/** By a comment on its line or the one above. */
function isSaidToRunAlone(call: Call): boolean {
  const file = fileOf(call);
  const { line } = positionOf(file, call.start);
  return file.comments.some(
    (comment) =>
      [line - 1, line].includes(positionOf(file, comment.start).line) &&
      SAYS_NOT_TO_WAIT.test(textOf(call, comment)),
  );
}

/** No statement of its function follows, so none can count on the work being done. */
function isLastAct(node: Node): boolean {
  const { parent } = node;
  if (!parent || isFunction(parent)) return true;
  if (parent.kind === "switchSection") return isLastAct(parent);
  return (parent.kind !== "block" || parent.statements.at(-1) === node) && isLastAct(parent);
}
