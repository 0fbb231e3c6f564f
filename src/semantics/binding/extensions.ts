import { dotnetLibrary } from "../../knowledge/dotnet-library.ts";
import type { ExtensionBlock, MemberAccess, Node } from "../../syntax/nodes/index.ts";
import type { NamespaceScope } from "../scopes/namespace-scope.ts";
import type { FoundMember } from "../symbols/member-lookup.ts";
import { membersOfPart } from "../symbols/source-definition.ts";
import { cached } from "../memo.ts";
import type { MemberSymbol, MethodSymbol, TypeDefinition } from "../symbols/symbols.ts";
import type { Binder } from "./binder.ts";
import { valueOf, isWanted, type Binding, type MethodGroup, type Operand } from "./bindings.ts";
import { resolveOverloads } from "./overloads.ts";

/** The extension methods of this name, one list for each namespace level, the nearest first. */
export function extensionMethodsAround(
  binder: Binder,
  at: Node,
  name: string,
  wants: MethodGroup["wants"],
): FoundMember[][] {
  return byLevel(binder, at, name, (holder) => [
    ...(wants === "static"
      ? []
      : holder.membersNamed(name).filter((one) => one.kind === "method" && one.isExtension)),
    ...blockMembers(binder, holder, name, "method", wants),
  ]);
}

/** A property of a C# 14 extension block. */
export function bindExtensionProperty(
  binder: Binder,
  node: MemberAccess,
  receiver: Operand,
  wants: MethodGroup["wants"],
): Binding | undefined {
  const levels = byLevel(binder, node, node.name, (holder) =>
    blockMembers(binder, holder, node.name, "property", wants),
  );
  for (const members of levels) {
    const request = { members, operands: [receiver], typeArguments: [], isReduced: true };
    const [getter, rival] = resolveOverloads(binder, request).invocations;
    if (getter && !rival) return valueOf(getter.type);
  }
  return undefined;
}

function byLevel(
  binder: Binder,
  at: Node,
  name: string,
  membersOf: (holder: TypeDefinition) => MemberSymbol[],
): FoundMember[][] {
  const { compilation } = binder;
  const isOffered =
    dotnetLibrary.extensionHoldersOf(name).length > 0 ||
    compilation.repository.extensionHoldersOf(name).length > 0;
  if (!isOffered) return [];

  const levels: FoundMember[][] = [];
  let scope: NamespaceScope | undefined = compilation.scopes.around(at);
  for (; scope; scope = scope.outer) {
    const holders = scope.extensionHolders(name);
    if (holders.length === 0) continue;
    const members = holders.flatMap((holder) =>
      membersOf(holder)
        .filter((one) => one.accessibility !== "private" || compilation.typeAround(at) === holder)
        .map((member) => ({ member, container: holder.self, origin: holder.self })),
    );
    if (members.length > 0) levels.push(members);
  }
  return levels;
}

const blocksByHolder = new WeakMap<TypeDefinition, readonly ExtensionBlock[]>();
const classicForms = new WeakMap<MemberSymbol, MethodSymbol>();

function blockMembers(
  binder: Binder,
  holder: TypeDefinition,
  name: string,
  kind: "method" | "property",
  wants: MethodGroup["wants"],
): MethodSymbol[] {
  const blocks = cached(blocksByHolder, holder, () =>
    holder.declarations.flatMap(membersOfPart).filter((one) => one.kind === "extensionBlock"),
  );
  return blocks.flatMap((block) =>
    block.members.flatMap((node) => {
      if (node.kind !== kind || node.name !== name) return [];
      const member = binder.compilation.symbolDeclaredBy(node);
      if (member.kind !== "method" && member.kind !== "property") return [];
      if (!isWanted(member, wants)) return [];
      return cached(classicForms, member, () => inClassicForm(binder, block, member));
    }),
  );
}

/** A block's member as the static method with a `this` parameter that it is compiled to. */
function inClassicForm(binder: Binder, block: ExtensionBlock, member: MemberSymbol): MethodSymbol {
  const { compilation } = binder;
  const method = member.kind === "method" ? member : undefined;
  return {
    ...member,
    kind: "method",
    type: member.type,
    declaration: method?.declaration,
    isStatic: true,
    isExtension: true,
    priority: 0,
    typeParameters: [...compilation.typeParametersOf(block), ...(method?.typeParameters ?? [])],
    parameters: [compilation.parameterOf(block.receiver), ...(method?.parameters ?? [])],
  };
}
