import type { Repository } from "../source/repository.ts";
import { enclosing } from "../syntax/navigation.ts";
import type {
  Accessor,
  Node,
  Parameter,
  TopLevelProgram,
  TypeNode,
  Variable,
} from "../syntax/nodes/index.ts";
import { UNKNOWN } from "./answers.ts";
import { cached, cachedAcyclic } from "./memo.ts";
import { NamespaceScopes } from "./scopes/namespace-scope.ts";
import { TypeFinder } from "./scopes/type-finder.ts";
import { resolveTypeNode } from "./scopes/type-names.ts";
import { refKindOf } from "./symbols/annotations.ts";
import { libraryDefinition } from "./symbols/library-symbols.ts";
import type { TypePart } from "./symbols/source-definition.ts";
import { declareMethod, declareProperty } from "./symbols/source-members.ts";
import {
  declareTypeParameters,
  impliedParameter,
  SourceParameter,
} from "./symbols/source-signatures.ts";
import type {
  CodeSymbol,
  LocalSymbol,
  ParameterSymbol,
  TypeDefinition,
} from "./symbols/symbols.ts";
import { keywordType } from "./types/built-in.ts";
import { arrayOf, type Type, type TypeParameter } from "./types/types.ts";

/** The declarations of one snapshot: which symbol a node declares, and which type a name means. */
export class Compilation {
  readonly types: TypeFinder;
  readonly scopes = new NamespaceScopes(this);
  private readonly resolvedTypes = new Map<TypeNode, Type>();
  private readonly parameters = new Map<Node, ParameterSymbol>();
  private readonly symbols = new Map<Node, CodeSymbol>();
  private readonly extensionTypeParameters = new Map<Node, readonly TypeParameter[]>();

  constructor(readonly repository: Repository) {
    this.types = new TypeFinder(this);
  }

  resolveType(node: TypeNode): Type {
    if (node.kind === "predefinedType") return keywordType(node.keyword);
    return cachedAcyclic(this.resolvedTypes, node, UNKNOWN, () => resolveTypeNode(this, node));
  }

  definitionOf(part: TypePart): TypeDefinition {
    return this.types.definitionOf(part);
  }

  /** The innermost type around a node. */
  typeAround(node: Node): TypeDefinition | undefined {
    const part = enclosing(node, "typeDeclaration");
    return part && this.definitionOf(part);
  }

  parameterOf(node: Parameter | Accessor | TopLevelProgram): ParameterSymbol {
    return cached(this.parameters, node, () => {
      if (node.kind === "parameter") return new SourceParameter(this, node);
      if (node.kind === "topLevel") {
        return impliedParameter("args", () => arrayOf(keywordType("string")), node);
      }
      const property = enclosing(node, "property");
      const type = () => (property ? this.resolveType(property.type) : UNKNOWN);
      return impliedParameter("value", type, node);
    });
  }

  /** Those that this node itself declares. */
  typeParametersOf(node: Node): readonly TypeParameter[] {
    switch (node.kind) {
      case "typeDeclaration":
      case "delegateDeclaration": {
        const { typeParameters, arity } = this.definitionOf(node);
        return typeParameters.slice(typeParameters.length - arity);
      }
      case "extensionBlock":
        return cached(this.extensionTypeParameters, node, () =>
          declareTypeParameters(this, [node]),
        );
      default: {
        const symbol = this.symbolDeclaredBy(node);
        return symbol.kind === "method" ? symbol.typeParameters : [];
      }
    }
  }

  symbolDeclaredBy(node: Node): CodeSymbol {
    if (node.kind === "parameter") return this.parameterOf(node);
    return cached(this.symbols, node, () => this.declare(node));
  }

  private declare(node: Node): CodeSymbol {
    if (node.kind === "typeDeclaration" || node.kind === "delegateDeclaration") {
      return { kind: "type", type: this.definitionOf(node).self };
    }
    if (node.kind === "variable" && node.parent?.kind !== "field") return declareLocal(node);

    const owner = this.typeAround(node) ?? libraryDefinition("System.Object");
    if (!owner) return UNKNOWN;
    if (node.kind === "localFunction") return declareMethod(this, owner, node);

    for (const member of owner.members()) {
      const { declaration } = member;
      const isOwnNode =
        declaration?.kind !== "typeDeclaration" && declaration?.kind !== "parameter";
      if (declaration && isOwnNode) this.symbols.set(declaration, member);
    }
    const member = this.symbols.get(node);
    if (member) return member;

    // Members of extension blocks, and the bodiless halves of partial members, belong to no list.
    if (node.kind === "method" || node.kind === "operator") return declareMethod(this, owner, node);
    return node.kind === "property" ? declareProperty(this, owner, node) : UNKNOWN;
  }
}

function declareLocal(node: Variable): LocalSymbol {
  const { parent } = node;
  const statement = parent?.kind === "localDeclaration" ? parent : undefined;
  const written = parent?.kind === "declarationExpression" ? parent.type : statement?.type;
  return {
    kind: "local",
    name: node.name,
    declaration: node,
    isConst: statement?.modifiers.some(({ keyword }) => keyword === "const") ?? false,
    refKind: refKindOf(written),
  };
}
