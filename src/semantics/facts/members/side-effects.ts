import { isMutatingMethod, isPureMethod } from "../../../knowledge/effects.ts";
import { isKind } from "../../../syntax/navigation.ts";
import type { Call, Expression, Node } from "../../../syntax/nodes/index.ts";
import { descendantsOf } from "../../../syntax/traversal.ts";
import { isOnSelf } from "../../flow/places.ts";
import { calledNameOf, receiverOf } from "../../flow/usage.ts";
import type { Model } from "../../model.ts";
import { parametersOf } from "../../symbols/member-lookup.ts";
import { isMember, type MemberSymbol } from "../../symbols/symbols.ts";
import { isSpan, keywordOf } from "../../types/built-in.ts";
import { ancestryOf, derivesFrom } from "../../types/hierarchy.ts";
import { isType } from "../../types/types.ts";
import { finalCodeOf, ownNodesOf } from "./bodies.ts";
import { mutationBy } from "../sequences/collections.ts";
import { linqCallOf } from "../sequences/deferred.ts";

/** Whether a call is known to do nothing but compute its result. Its arguments are not judged. */
export function isPureCall(model: Model, call: Call): boolean {
  if (call.args.some(({ refKind }) => refKind === "out" || refKind === "ref")) return false;
  const invocations = model.mayCall(call, isPureMember) ? model.invocationsOf(call) : [];
  return invocations.length > 0 && invocations.every(({ member }) => isPureMember(member));
}

function isPureMember(member: MemberSymbol): boolean {
  if (member.name === "Equals") return keywordOf(member.type) === "bool";
  if (member.declaration) return member.attributes.has("Pure") && member.type.kind !== "void";
  if (member.type.kind === "void" || !isPureMethod(member.owner.fullName, member.name)) {
    return false;
  }
  return !parametersOf(member).some(({ name, type }) => name === "destination" && isSpan(type));
}

/** Whether running this code, and any delegate that it stands for, is known to change nothing. */
export function isKnownPure(model: Model, code: Node): boolean {
  return descendantsOf(code).every((node) => {
    if (node.kind === "call") return linqCallOf(model, node) ?? isPureCall(model, node);
    if (node.kind !== "name" && node.kind !== "member") {
      return !isKind(node, ["assignment", "increment", "await", "throw", "throwExpression"]);
    }

    return node.parent?.kind !== "argument" || !isCode(model, node);
  });
}

function isCode(model: Model, node: Expression): boolean {
  const { kind } = model.typeOf(node);
  return kind === "delegate" || kind === "unknown" || model.symbolOf(node).kind === "method";
}

/** What a node is known to change: an assignment's target, or the receiver of a mutator. */
export function changedBy(model: Model, node: Node): Expression | undefined {
  if (node.kind === "assignment") return node.target;
  if (node.kind === "increment") return node.operand;
  if (node.kind !== "call") return undefined;
  const mutation = mutationBy(model, node);
  if (mutation) return mutation.collection;

  const method = model.targetOf(node);
  if (method.kind === "unknown") return undefined;
  const advances =
    calledNameOf(node) === "MoveNext" &&
    (!method.declaration ||
      derivesFrom(method.owner.self, "System.Collections.IEnumerator") === "yes");
  const mutates = ancestryOf(method.owner.self)
    .classes.concat(method.owner.self)
    .some(({ definition }) => isMutatingMethod(definition.fullName, method.name));
  if (!advances && !mutates) return undefined;
  const isAtomic = isType(method.owner.self, "System.Threading.Interlocked");
  return isAtomic ? node.args[0]?.value : receiverOf(node);
}

/** The expressions that the visible method behind a call evaluates first, whatever its arguments. */
export function unconditionalCodeOf(model: Model, call: Call): Expression[] {
  const code = finalCodeOf(model.symbolOf(call));
  if (!code?.body || ownNodesOf(code, "yieldReturn").length > 0) return [];
  const found: Expression[] = [];
  collectUnconditional(code.body, found);
  return found;
}

/** A member of `this` or a static one, or a parameter of the primary constructor. */
export function isOwnState(model: Model, node: Expression): boolean {
  const symbol = model.symbolOf(node);
  if (symbol.kind === "parameter") return symbol.declaration?.parent?.kind === "typeDeclaration";
  return isOnSelf(node) && isMember(symbol);
}

/** False once control may have left. */
function collectUnconditional(node: Node, found: Expression[]): boolean {
  switch (node.kind) {
    case "block":
      return node.statements.every((statement) => collectUnconditional(statement, found));
    case "lock":
      return collectUnconditional(node.body, found);
    case "expressionStatement":
      return collectUnconditional(node.expression, found);
    case "if":
      collectUnconditional(node.condition, found);
      break;
    case "return":
      if (node.value) collectUnconditional(node.value, found);
      break;
    case "unary":
      return collectUnconditional(node.operand, found);
    case "call":
    case "increment":
    case "assignment":
      found.push(node);
      break;
    default:
      break;
  }
  return ownNodesOf(node, "return", "goto").length === 0;
}
