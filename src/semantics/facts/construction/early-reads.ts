import { enclosing, isInside } from "../../../syntax/navigation.ts";
import type { Expression } from "../../../syntax/nodes/index.ts";
import { accessOf, isWritten } from "../../flow/usage.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import {
  isOverridable,
  type MemberSymbol,
  type MethodSymbol,
  type TypeDefinition,
} from "../../symbols/symbols.ts";
import { codeOf, ownNodesOf } from "../members/bodies.ts";
import { constructorChainOf } from "./construction.ts";
import { isStorage, touchesBehind, touchesIn, type Touch } from "./member-touches.ts";
import { derivedClassesOf, overrideIn } from "../members/overrides.ts";

/** An override's read of state that a derived constructor sets only after its base has called it. */
export interface EarlyRead {
  readonly override: MemberSymbol;
  readonly read: Touch;
  readonly write: { readonly owner: TypeDefinition; readonly at: Expression };
}

/** `start` is what a constructor touches: a virtual member, or a method that goes on to one. */
export function earlyReadBehind(
  model: Model,
  constructor: MethodSymbol,
  start: Touch,
): EarlyRead | undefined {
  for (const call of virtualCallsBehind(model, constructor, start)) {
    for (const derived of derivedClassesOf(model, constructor.owner)) {
      const override = overrideIn(derived, call.member);
      const early =
        override && earlyReadIn(model, { member: override, at: call.at }, derived, constructor);
      if (early) return early;
    }
  }
  return undefined;
}

function virtualCallsBehind(model: Model, constructor: MethodSymbol, start: Touch): Touch[] {
  if (isDispatched(start)) return [start];
  // What an inherited method asks of its subclasses is that class's design, not this constructor's.
  if (start.member.owner !== constructor.owner) return [];
  return touchesBehind(model, [start]).filter(isDispatched);
}

function isDispatched({ member, at }: Touch): boolean {
  return isOverridable(member) && !(at.kind === "member" && at.receiver.kind === "base");
}

function earlyReadIn(
  model: Model,
  call: Touch,
  derived: TypeDefinition,
  base: MethodSymbol,
): EarlyRead | undefined {
  const reads = unpreparedReadsOf(model, call);
  if (reads.length === 0) return undefined;

  for (const constructor of derived.membersNamed(".ctor")) {
    const chain = constructor.kind === "method" ? constructorChainOf(model, constructor) : [];
    const position = chain.indexOf(base);
    if (position < 0) continue;
    const before = chain.slice(position).flatMap((link) => touchesOf(model, link));
    const below = chain.slice(0, position);
    if (below.some((link) => repeats(model, link, call))) continue;

    for (const read of reads.filter(({ member }) => !writeOf(before, member))) {
      for (const link of below) {
        const write = writeOf(touchesOf(model, link), read.member);
        if (write) {
          return { override: call.member, read, write: { owner: link.owner, at: write.at } };
        }
      }
    }
  }
  return undefined;
}

/** A constructor that makes the call again has allowed for the early one. */
function repeats(model: Model, constructor: MethodSymbol, { member }: Touch): boolean {
  return (
    member.type.kind === "void" &&
    touchesOf(model, constructor).some((one) => one.member === member)
  );
}

const touchesOf = question([], (model, constructor: MemberSymbol): readonly Touch[] => {
  const body = codeOf(constructor)?.body;
  return body ? touchesBehind(model, touchesIn(model, body)) : [];
});

function writeOf(touches: readonly Touch[], member: MemberSymbol): Touch | undefined {
  return touches.find((touch) => touch.member === member && isWritten(touch.at));
}

/** Without the state that the override sets itself, or tests for null because it expects this. */
function unpreparedReadsOf(model: Model, call: Touch): Touch[] {
  const touches = touchesBehind(model, [call]).filter(
    ({ member }) => !member.isStatic && isStorage(member),
  );
  const prepared = new Set(
    touches.filter(({ at }) => isSetOrNullTested(at)).map(({ member }) => member),
  );
  return touches.filter(({ member }) => !prepared.has(member));
}

function isSetOrNullTested(use: Expression): boolean {
  const { parent } = use;
  // `_name = _name.Trim()` needs the old value.
  if (accessOf(use) === "write") return !buildsOnItself(use);
  if (parent?.kind === "assignment") return parent.target === use && parent.compound === "??";

  // `_content ?? base.Content`
  if (parent?.kind === "binary" && parent.operator === "??") {
    return parent.right.kind === "member" && parent.right.receiver.kind === "base";
  }

  const guard = enclosing(use, "if");
  if (!guard || !isInside(use, guard.condition)) return false;
  const throwsOnNull = parent?.kind !== "binary" || parent.operator !== "!=";
  if (throwsOnNull && ownNodesOf(guard.whenTrue, "throw").length > 0) return false;
  const sides = parent?.kind === "binary" ? [parent.left, parent.right] : [];
  return (
    parent?.kind === "is" || sides.some((side) => side.kind === "literal" && side.type === "null")
  );
}

function buildsOnItself(target: Expression): boolean {
  const { parent } = target;
  if (parent?.kind !== "assignment" || !("name" in target)) return false;
  return ownNodesOf(parent.value, "member").some(
    ({ receiver, isConditional }) =>
      !isConditional && receiver.kind === "name" && receiver.name === target.name,
  );
}
