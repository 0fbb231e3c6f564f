import type { Constant } from "../../src/semantics/binding/constants.ts";
import type {
  CodeSymbol,
  MethodSymbol,
  PropertySymbol,
} from "../../src/semantics/symbols/symbols.ts";
import { metadataName } from "../../src/semantics/symbols/metadata-name.ts";
import { isTuple } from "../../src/semantics/types/built-in.ts";
import { componentsOf, isFullyKnown, isNamed, type Type } from "../../src/semantics/types/types.ts";

// Spells our answers exactly as roslyn/Spelling.cs spells the compiler's.

/** Stands for a type, or a part of one, that is not known. */
export const GAP = "?";

export function spellType(type: Type): string {
  const parts = componentsOf(type).map(spellType).join(", ");
  if (isNamed(type)) {
    if (parts === "") return type.definition.fullName;
    return isTuple(type) ? `(${parts})` : `${type.definition.fullName}<${parts}>`;
  }
  switch (type.kind) {
    case "array":
      return `${parts}[${",".repeat(type.rank - 1)}]`;
    case "pointer":
      return `${parts}*`;
    case "anonymous":
      return `{${parts}}`;
    case "typeParameter":
      return type.name;
    case "unknown":
      return GAP;
    default:
      return type.kind;
  }
}

export function spellSymbol(symbol: CodeSymbol): string | undefined {
  switch (symbol.kind) {
    case "unknown":
      return undefined;
    case "type":
    case "namespace":
      return `a ${symbol.kind}`;
    case "local":
    case "parameter": {
      const { name, declaration } = symbol;
      return declaration && "nameSpan" in declaration
        ? `${name}@${declaration.nameSpan.start}`
        : name;
    }
    case "method":
      if (symbol.declaration?.kind !== "localFunction") return spellSignature(symbol);
      return `${symbol.name}@${symbol.declaration.nameSpan.start}`;
    default:
      if (symbol.kind === "property" && symbol.parameters.length > 0) return spellSignature(symbol);
      return `${symbol.owner.fullName}.${symbol.name}`;
  }
}

function spellSignature(member: MethodSymbol | PropertySymbol): string {
  // To Roslyn an extension block is a nameless nested type, and its receiver no parameter.
  const parent = member.declaration?.parent;
  const block = parent?.kind === "extensionBlock" ? parent : undefined;
  const blockArity = block?.typeParameters.length ?? 0;
  const owner = member.owner.fullName + (block ? `+${metadataName("", blockArity)}` : "");
  const arity = member.kind === "method" ? member.typeParameters.length - blockArity : 0;
  const types = member.parameters
    .filter(({ declaration }) => !block || declaration !== block.receiver)
    .map(({ type }) => (isFullyKnown(type) ? spellType(type) : GAP));
  return `${owner}.${metadataName(member.name, arity)}(${types.join(", ")})`;
}

export function spellConstant(constant: Constant): string | undefined {
  if (constant.kind === "unknown") return undefined;
  return constant.kind === "string" ? `"${constant.value}"` : String(constant.value);
}
