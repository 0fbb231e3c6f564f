import { defineRule } from "../../engine/rule.ts";
import { codeOf } from "../../semantics/facts/members/bodies.ts";
import { memberEffectsOf } from "../../semantics/facts/construction/construction.ts";
import { isStorage } from "../../semantics/facts/construction/member-touches.ts";
import { isMutableCollection } from "../../semantics/facts/types/mutability.ts";
import { callOf, destinationOf, isWritten } from "../../semantics/flow/usage.ts";
import { usesOfVariable } from "../../semantics/flow/uses.ts";
import type { Model } from "../../semantics/model.ts";
import {
  isMember,
  type MemberSymbol,
  type TypeDefinition,
} from "../../semantics/symbols/symbols.ts";
import { ancestryOf } from "../../semantics/types/hierarchy.ts";
import type { Call, MemberAccess } from "../../syntax/nodes/index.ts";

export const shallowClone = defineRule({
  id: "shallow-clone",
  family: "initialization",
  level: "note",
  summary:
    "`MemberwiseClone` copies references, so the clone shares its collections with the original.",
  on: {
    call(call, { model, report }) {
      if (!model.calls(call, "System.Object", "MemberwiseClone")) return;
      const type = model.typeAround(call);
      const changes = changesBeforeReturn(model, call);
      if (!type || !changes) return;

      const shared = collectionsOf(type).filter(
        (member) => !changes.some((change) => replaces(model, change, member)),
      );
      const [first] = shared;
      if (!first) return;
      const others = shared.length > 1 ? ` (and ${shared.length - 1} more)` : "";
      report({
        at: call,
        message: `The clone shares \`${first.name}\`${others} with the original, so a change to the contents shows in both.`,
        related: shared.map(({ declaration }) => ({
          at: declaration,
          note: "only the reference is copied",
        })),
      });
    },
  },
});

function collectionsOf(type: TypeDefinition): MemberSymbol[] {
  return ancestryOf(type.self)
    .classes.filter(({ definition }) => definition.declarations.length > 0)
    .flatMap(({ definition }) => definition.members())
    .filter((member) => !member.isStatic && isStorage(member) && isMutableCollection(member.type));
}

/** What is assigned or called on the clone. Undefined unless it is returned, and goes nowhere else. */
function changesBeforeReturn(model: Model, call: Call): MemberAccess[] | undefined {
  const destination = destinationOf(call);
  if (destination.kind === "returned") return [];
  if (destination.kind !== "stored") return undefined;
  const { target, assignment } = destination;
  const local = assignment ? model.symbolOf(target) : model.symbolDeclaredBy(target);
  if (local.kind !== "local") return undefined;

  const destinations = usesOfVariable(model, local)
    .filter((use) => use !== target)
    .map(destinationOf);
  const kinds = new Set(destinations.map(({ kind }) => kind));
  if (!kinds.has("returned") || kinds.has("argument") || kinds.has("stored")) return undefined;
  return destinations
    .flatMap((one) => (one.kind === "receiver" && one.access.kind === "member" ? one.access : []))
    .filter((access) => isWritten(access) || callOf(access));
}

function replaces(model: Model, change: MemberAccess, member: MemberSymbol): boolean {
  const changed = model.symbolOf(change);
  if (changed === member) {
    // `copy.Tags = Tags` shares it again.
    const { parent } = change;
    return parent?.kind !== "assignment" || model.symbolOf(parent.value) !== member;
  }
  if (isMember(changed) && (isStorage(changed) || !changed.declaration)) return false;
  const code = codeOf(changed, "set");
  const effects = code && memberEffectsOf(model, code);
  return (
    !effects ||
    effects.isOpen ||
    effects.written.has(member) ||
    (changed.kind === "method" && changed.isExtension)
  );
}
