import type { Expression, Node } from "../../../syntax/nodes/index.ts";
import { isOnSelf } from "../../flow/places.ts";
import { accessOf, callOf } from "../../flow/usage.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import { isMember, type MemberSymbol } from "../../symbols/symbols.ts";
import { codeRunBy, isIterator, ownNodesOf } from "../members/bodies.ts";

/** A read, write or call of a member of `this`, or of a static member by its simple name. */
export interface Touch {
  readonly member: MemberSymbol;
  readonly at: Expression;
}

/** What code touches while it runs: not in a lambda, in `nameof`, or by making a delegate. */
export const touchesIn = question([], (model, code: Node): readonly Touch[] =>
  ownNodesOf(code, "name", "member").flatMap((at) => {
    if (!isOnSelf(at) || accessOf(at) === "nameof") return [];
    const member = model.symbolOf(at);
    return isMember(member) && (member.kind !== "method" || callOf(at)) ? { member, at } : [];
  }),
);

/** These touches, then those of the methods and accessors that they run at once, at any depth. */
export function touchesBehind(model: Model, touches: readonly Touch[]): Touch[] {
  const all = [...touches];
  const reached = new Set<Node>();
  for (const { member, at } of all) {
    for (const code of codeRunBy(member, at)) {
      if (reached.has(code) || (isIterator(model, code) !== "no" && !isWalkedAtOnce(at))) continue;
      reached.add(code);
      // What follows an `await` may run after the caller has gone on.
      const pause = ownNodesOf(code, "await")[0]?.end ?? code.end;
      all.push(...touchesIn(model, code).filter((touch) => touch.at.start < pause));
    }
  }
  return all;
}

function isWalkedAtOnce(use: Expression): boolean {
  const { parent } = callOf(use) ?? use;
  if (parent?.kind === "foreach" || parent?.kind === "spread") return true;
  return parent?.kind === "member" && parent.name.startsWith("To");
}

/** A field or an auto-property: something that holds a value and runs no code. */
export function isStorage(member: MemberSymbol): boolean {
  return member.kind === "field" ? !member.isConst : member.kind === "property" && member.isAuto;
}
