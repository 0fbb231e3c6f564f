import { isKind } from "../../syntax/navigation.ts";
import type { Conversion, Expression, MemberAccess, Node } from "../../syntax/nodes/index.ts";
import type { Model } from "../model.ts";
import { isMember, type MemberSymbol } from "../symbols/symbols.ts";
import { isNullable, keywordOf, withoutNullable } from "../types/built-in.ts";
import { canBeNull } from "../types/hierarchy.ts";
import { sameType } from "../types/identity.ts";
import { isNamed } from "../types/types.ts";
import { accessOf, callOf } from "./usage.ts";

/** No package offers these as extension methods that accept null. */
const ALWAYS_INSTANCE_METHODS = new Set([
  "GetType",
  "Dispose",
  "DisposeAsync",
  "Close",
  "Rollback",
]);

/** The expression that a node throws on if it is null: the `x` of `x.M`, `x[i]`, `x()`, `foreach (… in x)`. */
export function operandThatMustExist(node: Node | undefined): Expression | undefined {
  switch (node?.kind) {
    case "member":
    case "element":
      return node.isConditional ? undefined : node.receiver;
    case "call":
      return node.callee;
    case "foreach":
      return node.source;
    case "fromClause":
      // A later `from` may be translated to SQL, where a null joins nothing.
      return node.parent?.kind === "query" && node.parent.clauses[0] === node
        ? node.source
        : undefined;
    case "lock":
      return node.subject;
    case "await":
    case "with":
    case "spread":
      return node.operand;
    case "assignment":
      return isKind(node.target, ["tuple", "declarationExpression"]) ? node.value : undefined;
    default:
      return undefined;
  }
}

/**
 * The "member use" that is known to throw if this value is null. It is not one of an extension method
 * that accepts null, a static member, `nameof`, or any member of a `T?` but `Value` and `GetType`.
 */
export function dereferenceOf(model: Model, value: Expression): Node | undefined {
  const use = value.parent;
  if (operandThatMustExist(use) !== value || !use) return undefined;
  if (use.kind === "call") {
    if (model.typeOf(value).kind !== "delegate") return undefined;
    const namesMethod = value.kind !== "call" && model.symbolOf(value).kind === "method";
    return namesMethod ? undefined : use;
  }
  if (use.kind !== "member") return use;
  return accessOf(use) !== "nameof" && throwsOnNull(model, use) ? use : undefined;
}

function throwsOnNull(model: Model, use: MemberAccess): boolean {
  if (isNullable(model.typeOf(use.receiver))) return use.name === "Value" || use.name === "GetType";
  const call = callOf(use);
  const invocations = call ? model.invocationsOf(call) : [];
  if (invocations.length > 0) {
    return invocations.every(({ member, isReduced }) =>
      isReduced ? rejectsNullSource(member) : !member.isStatic,
    );
  }
  const symbol = model.symbolOf(use);
  if (isMember(symbol)) return !symbol.isStatic;
  if (!call && isExtensionProperty(model, use)) return false;
  // Whatever an unseen type is, only an extension method or a `T?` could serve a null.
  return call ? ALWAYS_INSTANCE_METHODS.has(use.name) : use.name !== "HasValue";
}

/** Of an access that names no member of its class, and has a type all the same. */
function isExtensionProperty(model: Model, use: MemberAccess): boolean {
  return isNamed(model.typeOf(use.receiver)) && model.typeOf(use).kind !== "unknown";
}

function rejectsNullSource(extension: MemberSymbol): boolean {
  if (extension.owner.fullName === "Microsoft.Extensions.Logging.LoggerExtensions") return true;
  return extension.owner.fullName === "System.Linq.Enumerable" && extension.name !== "AsEnumerable";
}

/** Whether this casts a `T?` to a value type that cannot be null, which throws if it is null. */
export function unwrapsNullable(model: Model, node: Node | undefined): boolean {
  if (node?.kind !== "cast" || !isNullable(model.typeOf(node.operand))) return false;
  const target = model.resolveType(node.type);
  if (canBeNull(target) !== "no") return false;
  // A struct such as `SqlInt32` may declare a conversion from the `T?` itself.
  return keywordOf(target) !== "" || target.kind !== "struct" || isSameStruct(model, node);
}

function isSameStruct(model: Model, { operand, type }: Conversion<"cast">): boolean {
  return sameType(withoutNullable(model.typeOf(operand)), model.resolveType(type)) === "yes";
}

const USING_KINDS = [
  "member",
  "element",
  "call",
  "foreach",
  "fromClause",
  "lock",
  "await",
  "with",
  "spread",
  "assignment",
] as const;

/** The same visitor for each kind of node that `operandThatMustExist` knows. */
export function onEachUse<Visitor>(visitor: Visitor): Readonly<Record<string, Visitor>> {
  return Object.fromEntries(USING_KINDS.map((kind) => [kind, visitor]));
}
