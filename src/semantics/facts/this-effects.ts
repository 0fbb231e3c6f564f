import { mutatesStruct } from "../../knowledge/mutating-methods.ts";
import { enclosing, hasModifier } from "../../syntax/navigation.ts";
import type {
  Argument,
  Name,
  Call,
  Expression,
  FunctionNode,
  Node,
} from "../../syntax/nodes/index.ts";
import { UNKNOWN, type Unknown } from "../answers.ts";
import { isSelf } from "../flow/places.ts";
import { accessOf, receiverOf } from "../flow/usage.ts";
import { isReassigned } from "../flow/uses.ts";
import type { Model } from "../model.ts";
import { question } from "../question.ts";
import type { CodeSymbol } from "../symbols/symbols.ts";
import { codeOf, isIterator, ownNodesOf } from "./bodies.ts";

/** What running a struct's member does to the struct itself, not to objects that it points to. */
export type EffectOnThis =
  /** `firstWrite` is undefined for a library's method and an auto-property's setter. */
  | { readonly kind: "writes"; readonly firstWrite: Node | undefined }
  | { readonly kind: "none" }
  | Unknown;

const NONE: EffectOnThis = { kind: "none" };
const WRITES: EffectOnThis = { kind: "writes", firstWrite: undefined };

/** Of a method, or of one accessor of a property. */
export function effectOnThis(
  model: Model,
  member: CodeSymbol,
  accessor: "get" | "set" = "get",
): EffectOnThis {
  if (member.kind !== "method" && member.kind !== "property") return UNKNOWN;
  const { owner } = member;
  if (owner.kind !== "struct") return UNKNOWN;
  if (member.isStatic || member.modifiers.has("readonly") || owner.modifiers.has("readonly"))
    return NONE;
  if (member.kind === "property" && member.isAuto) return accessor === "set" ? WRITES : NONE;
  if (owner.declarations.length === 0) {
    if (member.kind === "property") return accessor === "set" ? WRITES : NONE;
    return mutatesStruct(owner.fullName, member.name) ? WRITES : UNKNOWN;
  }
  const code = codeOf(member, accessor);
  return code ? effectOfCode(model, code) : UNKNOWN;
}

const effectOfCode = question(NONE, (model, code: FunctionNode): EffectOnThis => {
  // An iterator or `async` method works on a copy of `this`, wherever it is called.
  const isAsync = code.kind !== "topLevel" && hasModifier(code, "async");
  if (isAsync || isIterator(model, code) === "yes") return NONE;
  const [firstWrite] = writesToThisIn(model, code);
  if (firstWrite) return { kind: "writes", firstWrite };
  const lendsItself = ownNodesOf(code, "this", "name", "member").some(
    (node) => accessOf(node) === "update" && isPartOfThis(model, node),
  );
  return lendsItself ? UNKNOWN : NONE;
});

/** The assignments and mutating calls by which a struct's member changes the struct, in source order. */
export function writesToThisIn(model: Model, code: Node): Node[] {
  return ownNodesOf(code, "assignment", "increment", "argument", "call").filter((node) => {
    switch (node.kind) {
      case "assignment":
        return storesInThis(model, node.target);
      case "increment":
        return storesInThis(model, node.operand);
      case "argument":
        return (
          (node.refKind === "out" || isChangedByRef(model, node)) && storesInThis(model, node.value)
        );
      default:
        return callChangesThis(model, node);
    }
  });
}

/** `ref` is often only a way to avoid a copy; `Interlocked` and `Array.Resize` do write. */
function isChangedByRef(model: Model, argument: Argument): boolean {
  const call = argument.parent;
  if (argument.refKind !== "ref" || !call) return false;
  const [invocation] = model.invocationsOf(call);
  const parameter = invocation?.passed.find(({ operand }) => operand === argument)?.parameter;
  if (parameter?.declaration) return isReassigned(model, parameter) === "yes";
  return (
    model.calls(call, "System.Array", "Resize") ||
    model.calls(call, "System.Threading.Volatile", "Write") ||
    (model.calls(call, "System.Threading.Interlocked") && invocation?.member.name !== "Read")
  );
}

function storesInThis(model: Model, target: Expression): boolean {
  if (target.kind === "tuple")
    return target.elements.some(({ value }) => storesInThis(model, value));
  const symbol = model.symbolOf(target);
  if (symbol.kind !== "property") return isPartOfThis(model, target);
  const holder = "receiver" in target ? target.receiver : undefined;
  const isOwn = !holder || isPartOfThis(model, holder);
  return isOwn && effectOnThis(model, symbol, "set").kind === "writes";
}

function callChangesThis(model: Model, call: Call): boolean {
  const receiver = receiverOf(call);
  if (receiver && !isPartOfThis(model, receiver)) return false;
  const symbol = receiver && model.symbolOf(receiver);
  if (symbol?.kind === "field" && symbol.isReadonly) return false;
  return effectOnThis(model, model.targetOf(call)).kind === "writes";
}

/** `this`, one of its fields, or a field of a struct that one of them holds. */
export function isPartOfThis(model: Model, node: Expression): boolean {
  if (isSelf(node)) return true;
  if (node.kind !== "name" && node.kind !== "member") return false;
  const symbol = model.symbolOf(node);
  if (symbol.kind === "parameter") return symbol.declaration?.parent?.kind === "typeDeclaration";
  if (symbol.kind === "unknown" && node.kind === "name") return isBackingField(model, node);
  if (symbol.kind !== "field" || symbol.isStatic || symbol.refKind) return false;
  if (node.kind === "name") return true;
  return model.typeOf(node.receiver).kind === "struct" && isPartOfThis(model, node.receiver);
}

/** C# 14's `field`. */
function isBackingField(model: Model, node: Name): boolean {
  const property = node.name === "field" ? enclosing(node, "property") : undefined;
  return (
    property !== undefined &&
    !hasModifier(property, "static") &&
    model.typeOf(node).kind !== "unknown"
  );
}
