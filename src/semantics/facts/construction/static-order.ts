import { enclosing, hasModifier } from "../../../syntax/navigation.ts";
import type {
  Expression,
  Node,
  PropertyDeclaration,
  Variable,
} from "../../../syntax/nodes/index.ts";
import { assumptionsAt } from "../../flow/conditions.ts";
import { flowOwnerOf } from "../../flow/control-flow.ts";
import { namesOwnType } from "../../flow/places.ts";
import { accessOf, isWritten } from "../../flow/usage.ts";
import { usesOfMember } from "../../flow/uses.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import { isMember, type MemberSymbol, type TypeDefinition } from "../../symbols/symbols.ts";
import { finalCodeOf, isIterator, ownNodesOf } from "../members/bodies.ts";
import { initializerOf } from "./construction.ts";
import { isStorage } from "./member-touches.ts";

/** A read of a static member that gets its value only after the initializer which reads it. */
export interface LateStatic {
  readonly member: MemberSymbol;
  readonly read: Expression;
  /** The part of the initializer that leads to it: the read itself, a call or a `new`. */
  readonly via: Expression;
  readonly setAt: Node;
}

type Initialized = Variable | PropertyDeclaration;

export function lateStaticsReadBy(model: Model, declaration: Initialized): LateStatic[] {
  const type = model.typeAround(declaration);
  if (!type || !declaration.initializer) return [];
  const late = (member: MemberSymbol) => laterWriteOf(model, member, declaration);

  return evaluatedIn(declaration.initializer).flatMap((via) =>
    staticReadsBehind(model, type, via).flatMap(({ member, read }) => {
      const setAt = late(member);
      return setAt ? { member, read, via, setAt } : [];
    }),
  );
}

/** A query's clauses run when it is walked, all but its first source. */
function evaluatedIn(code: Node): Expression[] {
  if (code.kind === "lambda") return [];
  return ownNodesOf(code, "name", "member", "call", "objectCreation").filter((node) => {
    const [first] = enclosing(node, "query")?.clauses ?? [];
    return !first || node.end <= first.end;
  });
}

/** Into the type's own methods and constructors, only what they do whatever their arguments. */
function staticReadsBehind(model: Model, type: TypeDefinition, via: Expression) {
  const reads: { member: MemberSymbol; read: Expression }[] = [];
  const pending = new Set([via]);
  for (const node of pending) {
    if (!isSpelledAsOwn(model, type, node)) continue;
    const member = model.symbolOf(node);
    if (!isMember(member) || member.owner !== type) continue;
    if (node.kind === "call" || node.kind === "objectCreation") {
      for (const inner of unconditionalPartsOf(model, member)) pending.add(inner);
    } else if (member.isStatic && isStorage(member) && isRead(node)) {
      reads.push({ member, read: node });
    }
  }
  return reads;
}

function isRead(node: Expression): boolean {
  return accessOf(node) === "read" || node.parent?.kind === "increment";
}

/** `Cache<int>.Size` is another type's field inside `Cache<T>`. */
function isSpelledAsOwn(model: Model, type: TypeDefinition, node: Expression): boolean {
  if (node.kind === "objectCreation") return type.arity === 0 && model.typeOf(node) === type.self;
  if (node.kind === "call") return isSpelledAsOwn(model, type, node.callee);
  if (!("name" in node) || type.membersNamed(node.name).length === 0) return false;
  return node.kind !== "member" || type.arity === 0 || namesOwnType(model, node.receiver, type);
}

const unconditionalPartsOf = question([], (model, method: MemberSymbol): Expression[] => {
  const code = finalCodeOf(method);
  const body =
    code && isIterator(model, code) === "no" && !method.modifiers.has("async")
      ? code.body
      : undefined;
  const isConstructor = method.name === ".ctor";
  const fields = isConstructor ? method.owner.members().filter(({ isStatic }) => !isStatic) : [];
  return [...fields.map(initializerOf), body]
    .flatMap((part) => (part ? evaluatedIn(part) : []))
    .filter((node) => isSpelledAsOwn(model, method.owner, node) && !isGuarded(model, node));
});

/** A loop over constant bounds is how such methods fill their tables, so only an `if` counts. */
function isGuarded(model: Model, node: Expression): boolean {
  const isTested =
    node.parent?.kind === "is" ||
    (node.parent?.kind === "binary" && ["==", "!=", "??"].includes(node.parent.operator));
  return (
    isTested || assumptionsAt(model, node).some(({ subject }) => subject.parent?.kind !== "for")
  );
}

/** The member's own initializer further down, or else its only write, in the static constructor. */
function laterWriteOf(model: Model, member: MemberSymbol, reader: Initialized): Node | undefined {
  const { declaration } = member;
  const initializer = initializerOf(member);
  // The order of a partial type's parts is not defined.
  const isSamePart =
    declaration &&
    enclosing(declaration, "typeDeclaration") === enclosing(reader, "typeDeclaration");
  const isBelow = isSamePart && declaration.start > reader.start;
  if (initializer && (!isBelow || isDefaultValue(model, initializer))) return undefined;

  const writes = usesOfMember(model, member).filter(isWritten);
  if (!initializer) return writes.every(isInStaticConstructor) ? writes[0] : undefined;
  // An earlier initializer may have set it: `static int[] Table = Build(out Size);`
  return writes.some((write) => mayRunBefore(model, write, reader)) ? undefined : declaration;
}

function mayRunBefore(model: Model, write: Node, reader: Initialized): boolean {
  const owner = flowOwnerOf(write);
  if (owner?.kind === "variable" || owner?.kind === "property") return owner.start < reader.start;
  const method = owner && model.symbolDeclaredBy(owner);
  return (
    method?.kind === "method" && usesOfMember(model, method).some(({ start }) => start < reader.end)
  );
}

function isInStaticConstructor(node: Node): boolean {
  const owner = flowOwnerOf(node);
  return owner?.kind === "constructor" && hasModifier(owner, "static");
}

function isDefaultValue(model: Model, initializer: Expression): boolean {
  const constant = model.constantOf(initializer);
  if (constant.kind === "unknown") return initializer.kind === "default";
  return constant.kind !== "string" && !constant.value;
}
