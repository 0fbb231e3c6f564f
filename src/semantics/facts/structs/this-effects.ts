import { isPlainData, mutatesStruct } from "../../../knowledge/mutating-methods.ts";
import { enclosing, hasModifier, isKind } from "../../../syntax/navigation.ts";
import type {
  Argument,
  Name,
  Call,
  Expression,
  FunctionNode,
  Node,
} from "../../../syntax/nodes/index.ts";
import { UNKNOWN, type Unknown } from "../../answers.ts";
import { isSelf } from "../../flow/places.ts";
import { accessOf, callOf, isWritten, receiverOf } from "../../flow/usage.ts";
import { usesOfVariable } from "../../flow/uses.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import { isMemberOf, type CodeSymbol, type ParameterSymbol } from "../../symbols/symbols.ts";
import { categoryOf } from "../../types/hierarchy.ts";
import { codeOf, isIterator, ownNodesOf } from "../members/bodies.ts";
import { isSameValue } from "../expressions/same-value.ts";
import { storageOf } from "./storage.ts";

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
  if (member.isStatic || owner.modifiers.has("readonly")) return NONE;
  // A library's property is listed as `readonly` when its getter is.
  if (member.modifiers.has("readonly") && (accessor === "get" || member.declaration)) return NONE;
  if (member.kind === "property" && member.isAuto) return accessor === "set" ? WRITES : NONE;
  if (owner.declarations.length === 0) {
    if (member.kind === "method") {
      return mutatesStruct(owner.fullName, member.name) ? WRITES : UNKNOWN;
    }
    if (accessor === "get") return NONE;
    return isPlainData(owner.fullName) ? WRITES : UNKNOWN;
  }
  const code = codeOf(member, accessor);
  return code ? effectOfCode(model, code) : UNKNOWN;
}

/** What a call does to the struct that it is made on, which may be known only by an interface. */
export function effectOnReceiver(model: Model, call: Call): EffectOnThis {
  const method = model.targetOf(call);
  if (method.kind === "unknown") return UNKNOWN;
  if (isMemberOf(method, "System.Collections.IEnumerator", "MoveNext")) return WRITES;
  const [self] = method.parameters;
  if (!method.isExtension || !self) return effectOnThis(model, method);
  if (self.refKind !== "ref" || !model.invocationsOf(call)[0]?.isReduced) return NONE;
  const firstWrite = firstWriteThrough(model, self);
  return firstWrite ? { kind: "writes", firstWrite } : UNKNOWN;
}

const firstWriteThrough = question(null, (model, parameter: ParameterSymbol): Node | null => {
  const changes = usesOfVariable(model, parameter).flatMap((use) => changeAt(model, use) ?? []);
  return changes[0]?.at ?? null;
});

/** One write to a struct, or to a field inside it. */
export interface Change {
  /** The assignment, increment, `ref` or `out` argument, or call. */
  readonly at: Node;
  /** The struct or part of it that is assigned to or called on. */
  readonly part: Expression;
}

/** How the code around an expression changes the struct that it names: `p.Size.X++`, `p.Move()`. */
export function changeAt(model: Model, part: Expression): Change | undefined {
  if (isWritten(part)) {
    const at = writerOf(part);
    const isLent = at.kind === "argument" && at.refKind === "ref" && !isChangedByRef(model, at);
    return isLent || isKind(at, ["ref", "unary"]) ? undefined : { at, part };
  }
  const access = part.parent;
  if (!isKind(access, ["member", "element"]) || access.receiver !== part) return undefined;
  if (categoryOf(model.typeOf(part)) !== "value") return undefined;

  const member = model.symbolOf(access);
  if (member.kind === "field") {
    return member.isReadonly || member.refKind ? undefined : changeAt(model, access);
  }
  if (member.kind === "property") {
    const isSet = isWritten(access) && effectOnThis(model, member, "set").kind === "writes";
    return isSet ? changeAt(model, access) : undefined;
  }
  const call = callOf(access);
  return call && effectOnReceiver(model, call).kind === "writes" ? { at: call, part } : undefined;
}

/** The assignment, increment or argument of which this is a target, also from inside a tuple. */
export function writerOf(target: Node): Node {
  const writer = target.parent ?? target;
  const isElement = writer.kind === "argument" && writer.parent?.kind === "tuple";
  return isElement && writer.parent ? writerOf(writer.parent) : writer;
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
  if (parameter?.declaration) return firstWriteThrough(model, parameter) !== null;
  // `CompareExchange(ref _n, 0, 0)` is an atomic read.
  const [, stored, expected] = call.kind === "call" ? call.args : [];
  if (stored && expected && isSameValue(model, stored.value, expected.value)) return false;
  return (
    model.calls(call, "System.Array", "Resize") ||
    model.calls(call, "System.Threading.LazyInitializer") ||
    model.calls(call, "System.Threading.Volatile", "Write") ||
    (model.calls(call, "System.Threading.Interlocked") && invocation?.member.name !== "Read")
  );
}

function storesInThis(model: Model, target: Expression): boolean {
  if (target.kind === "tuple") {
    return target.elements.some(({ value }) => storesInThis(model, value));
  }
  const symbol = model.symbolOf(target);
  if (symbol.kind !== "property") return isPartOfThis(model, target);
  const holder = "receiver" in target ? target.receiver : undefined;
  const isOwn = !holder || isPartOfThis(model, holder);
  return isOwn && effectOnThis(model, symbol, "set").kind === "writes";
}

function callChangesThis(model: Model, call: Call): boolean {
  const receiver = receiverOf(call);
  if (receiver && !isPartOfThis(model, receiver)) return false;
  if (receiver && categoryOf(model.typeOf(receiver)) !== "value") return false;
  if (receiver && storageOf(model, receiver).kind === "readonly") return false;
  const method = model.targetOf(call);
  // A struct's local functions cannot use `this`.
  if (method.kind === "method" && method.declaration?.kind === "localFunction") return false;
  return effectOnReceiver(model, call).kind === "writes";
}

/** `this`, one of its fields, or a field of a struct that one of them holds. */
export function isPartOfThis(model: Model, node: Expression): boolean {
  if (isSelf(node)) return true;
  if (node.kind !== "name" && node.kind !== "member") return false;
  const symbol = model.symbolOf(node);
  if (symbol.kind === "parameter") return symbol.declaration?.parent?.kind === "typeDeclaration";
  if (symbol.kind === "unknown" && node.kind === "name") return isBackingField(model, node);
  const isStored =
    symbol.kind === "field" || (symbol.kind === "event" && symbol.declaration?.kind === "variable");
  if (!isStored || symbol.isStatic || symbol.refKind) return false;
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
