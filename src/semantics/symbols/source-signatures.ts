import type {
  Accessor,
  Parameter,
  TopLevelProgram,
  TypeParameterNode,
} from "../../syntax/nodes/index.ts";
import { UNKNOWN } from "../answers.ts";
import type { Compilation } from "../compilation.ts";
import { lazy } from "../memo.ts";
import type { Type, TypeParameter } from "../types/types.ts";
import { attributesOf, isAnnotatedNullable, modifiersOf } from "./annotations.ts";
import { refKindOfParameter, type ParameterSymbol } from "./symbols.ts";

/** The parts of a partial type share their type parameters, and any of them may constrain one. */
export function declareTypeParameters(
  compilation: Compilation,
  parts: readonly { readonly typeParameters: readonly TypeParameterNode[] }[],
): TypeParameter[] {
  return (parts[0]?.typeParameters ?? []).map(({ name, variance }, index) => {
    const nodes = parts.flatMap((part) => part.typeParameters[index] ?? []);
    const constraints = nodes.flatMap((node) => node.constraintTypes);
    return {
      kind: "typeParameter",
      name,
      variance,
      constraintKeywords: nodes.flatMap((node) => node.constraintKeywords),
      constraintTypes: lazy(() => constraints.map((node) => compilation.resolveType(node)), []),
    };
  });
}

/** The type is resolved when first asked for, since that may load a file. */
export class SourceParameter implements ParameterSymbol {
  readonly kind = "parameter";
  readonly name: string;
  readonly refKind: ParameterSymbol["refKind"];
  readonly isParams: boolean;
  readonly isOptional: boolean;
  readonly mayBeNull: boolean;
  readonly attributes: ReadonlySet<string>;

  constructor(
    private readonly compilation: Compilation,
    readonly declaration: Parameter,
  ) {
    const modifiers = modifiersOf(declaration);
    this.name = declaration.name;
    this.attributes = attributesOf(declaration);
    this.refKind = refKindOfParameter(modifiers);
    this.isParams = modifiers.has("params");
    this.isOptional = declaration.defaultValue !== undefined || this.attributes.has("Optional");
    this.mayBeNull = isAnnotatedNullable(declaration.type);
  }

  get type(): Type {
    const { type } = this.declaration;
    return type ? this.compilation.resolveType(type) : UNKNOWN;
  }
}

/** A parameter that the language supplies, such as a setter's `value`. */
export function impliedParameter(
  name: string,
  type: () => Type,
  declaration?: Accessor | TopLevelProgram,
  refKind?: "out",
): ParameterSymbol {
  return {
    kind: "parameter",
    name,
    declaration,
    refKind,
    isParams: false,
    isOptional: false,
    mayBeNull: false,
    attributes: attributesOf(),
    get type() {
      return type();
    },
  };
}
