import { ancestorsOf, hasModifier, isKind, textOf } from "../syntax/navigation.ts";
import type { Member, NamespaceMember, Node, Parameter } from "../syntax/nodes/index.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { tokensOf } from "../syntax/tokens.ts";

export const TOP_LEVEL = "<top-level>";

/** The namespaces, types and members of a file, outer before inner. Each field stands alone. */
export function declarationsIn(file: SourceFile): Node[] {
  return file.root.members.flatMap(withInnerDeclarations);
}

function withInnerDeclarations(node: Member | NamespaceMember): Node[] {
  if (node.kind === "field") return [...node.variables];
  if (!isKind(node, ["namespace", "typeDeclaration", "extensionBlock"])) return [node];
  const members: readonly (Member | NamespaceMember)[] = node.members;
  return [node, ...members.flatMap(withInnerDeclarations)];
}

/**
 * The member that holds a node, such as `Shop.Cart.Add(Item)`. Fingerprints hash this name and are
 * stored in comments on GitHub, so its spelling must not change.
 */
export function memberNameAt(node: Node): string {
  const path = [node, ...ancestorsOf(node)];
  const names = path.flatMap((step, index) => ownNameOf(step, path[index - 1]) ?? []);
  return names.toReversed().join(".");
}

function ownNameOf(node: Node, child: Node | undefined): string | undefined {
  switch (node.kind) {
    case "namespace":
    case "enumMember":
      return node.name;
    case "typeDeclaration":
    case "delegateDeclaration":
      return node.name + arityOf(node.typeParameters);
    case "method": {
      const name = node.name + arityOf(node.typeParameters);
      return `${prefixOf(node.explicitInterface)}${name}(${typesOf(node.parameters)})`;
    }
    case "operator":
      return `${node.name} ${spellingOf(node.returnType)}(${typesOf(node.parameters)})`;
    case "constructor":
      return `${node.name}(${hasModifier(node, "static") ? "static" : typesOf(node.parameters)})`;
    case "finalizer":
      return `~${node.name}()`;
    case "property": {
      const name = node.parameters.length > 0 ? `this[${typesOf(node.parameters)}]` : node.name;
      return prefixOf(node.explicitInterface) + name;
    }
    case "field":
      return (child?.kind === "variable" ? child : node.variables[0])?.name;
    case "topLevel":
      return TOP_LEVEL;
    default:
      return undefined;
  }
}

/** As in `typeof(Map<,>)`, so that renaming a type parameter renames no member. */
function arityOf(typeParameters: readonly Node[]): string {
  return typeParameters.length > 0 ? `<${",".repeat(typeParameters.length - 1)}>` : "";
}

function prefixOf(explicitInterface: Node | undefined): string {
  return explicitInterface ? `${spellingOf(explicitInterface)}.` : "";
}

function typesOf(parameters: readonly Parameter[]): string {
  return parameters.map(({ type }) => (type ? spellingOf(type) : "")).join(",");
}

function spellingOf(node: Node): string {
  // Every member of every file is named, and most types are one word: spare those the lexer.
  const text = textOf(node);
  return /^\w+$/.test(text) ? text : tokensOf(node).join("");
}
