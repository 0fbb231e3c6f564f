import { ancestorsOf, hasModifier, isKind } from "../../../syntax/navigation.ts";
import type { ConstructorDeclaration, Expression, Node } from "../../../syntax/nodes/index.ts";
import { childrenOf } from "../../../syntax/traversal.ts";
import { flowOwnerOf } from "../../flow/control-flow.ts";
import { isWritten } from "../../flow/usage.ts";
import { usesOfMember } from "../../flow/uses.ts";
import type { Model } from "../../model.ts";
import { mayBeUsedUnseen } from "../../symbols/source-definition.ts";
import type { MemberSymbol } from "../../symbols/symbols.ts";
import { canBeNull } from "../../types/hierarchy.ts";
import {
  chainedConstructorOf,
  isSetInChain,
  memberEffectsOf,
  startsWithValue,
} from "./construction.ts";
import { isStorage } from "./member-touches.ts";

/** Whether a constructor or static initializer reads a member that nothing can have set yet. */
export function isStillUnset(model: Model, member: MemberSymbol, read: Expression): boolean {
  if (!isStorage(member) || canBeNull(member.type) !== "yes") return false;
  const code = flowOwnerOf(read);
  if (code === member.declaration) return member.isStatic;
  if (code?.kind !== "constructor" || hasModifier(code, "static") !== member.isStatic) return false;
  if (startsWithValue(model, member) || mayBeUsedUnseen(member.owner, member.name)) return false;

  const around = [read, ...ancestorsOf(read, code)];
  if (around.some((outer) => isKind(outer, ["for", "foreach", "while", "do"]))) return false;
  if (member.isStatic) {
    const writes = usesOfMember(model, member).filter(isWritten);
    return member.owner === model.typeAround(code) && writes.length === 1;
  }
  const earlier = around.flatMap(codeBefore).map((node) => memberEffectsOf(model, node));
  const isFixed = member.kind === "property" ? !member.hasSetter : member.modifiers.has("readonly");
  if (earlier.some(({ written, isOpen }) => written.has(member) || (isOpen && !isFixed))) {
    return false;
  }
  return isLeftByChain(model, code, member);
}

/** The statements and operands that come first, without the target of the assignment under way. */
function codeBefore(node: Node): Node[] {
  const { parent } = node;
  if (!parent || isKind(parent, ["assignment", "constructor"])) return [];
  // One branch does not run before another.
  if (isKind(parent, ["if", "conditional"])) {
    return node === parent.condition ? [] : [parent.condition];
  }
  return childrenOf(parent).filter(({ end }) => end <= node.start);
}

function isLeftByChain(model: Model, code: ConstructorDeclaration, member: MemberSymbol): boolean {
  const constructor = model.symbolDeclaredBy(code);
  if (constructor.kind !== "method") return false;
  if (code.initializer?.keyword !== "this" && constructor.owner === member.owner) return true;
  const first = chainedConstructorOf(model, constructor);
  return typeof first !== "string" && isSetInChain(model, first, member) === "no";
}
