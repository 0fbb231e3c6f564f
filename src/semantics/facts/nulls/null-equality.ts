import { UNKNOWN, type Unknown } from "../../answers.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import type { MethodSymbol, TypeDefinition } from "../../symbols/symbols.ts";
import { isNullable, isSpan } from "../../types/built-in.ts";
import { ancestryOf, canBeNull } from "../../types/hierarchy.ts";
import type { NamedType, Type } from "../../types/types.ts";
import { canEqualNull } from "./equality-trial.ts";

/** What `x == null` means for an `x` that is not a null reference. */
export type NullEquality =
  /** It is always false. */
  | { readonly kind: "ordinary" }
  /** It is true once Unity has destroyed the object. */
  | { readonly kind: "unity" }
  /** This operator or conversion may make it true. */
  | { readonly kind: "nullObject"; readonly operator: MethodSymbol }
  | Unknown;

const ORDINARY: NullEquality = { kind: "ordinary" };

export function nullEqualityOf(model: Model, type: Type): NullEquality {
  if (isNullable(type)) return ORDINARY;
  if (type.kind === "struct") return equalityOfStruct(type);
  const { classes, isComplete } = ancestryOf(type);
  for (const { definition } of classes) {
    const equality = equalityDeclaredBy(model, definition);
    if (equality) return equality;
  }
  return isComplete || type.kind === "enum" ? ORDINARY : UNKNOWN;
}

const equalityDeclaredBy = question(
  UNKNOWN,
  (model, definition: TypeDefinition): NullEquality | null => {
    if (definition.fullName === "UnityEngine.Object") return { kind: "unity" };
    const operators = operatorsOf(definition, "==").filter(({ parameters }) =>
      parameters.every(({ type }) => canBeNull(type) !== "no"),
    );
    // .NET's own operators, and those that the compiler gives a record, compare values.
    const written = operators.filter(({ declaration }) => declaration !== undefined);
    if (written.length === 0) return operators.length > 0 ? ORDINARY : null;

    const verdicts = written.map((operator) => canEqualNull(model, operator));
    const operator = written[verdicts.indexOf("yes")];
    if (operator) return { kind: "nullObject", operator };
    return verdicts.includes("unknown") ? UNKNOWN : ORDINARY;
  },
);

/** `null` may convert to the struct, the struct to a reference, or its `==` may take null. */
function equalityOfStruct({ definition }: NamedType): NullEquality {
  const operator = ["==", "implicit"]
    .flatMap((name) => operatorsOf(definition, name))
    .find(({ type, parameters }) => [type, ...parameters.map((one) => one.type)].some(takesNull));
  if (operator) return { kind: "nullObject", operator };
  // A library type that shows one `==` shows them all.
  const isListed = definition.declarations.length === 0 && operatorsOf(definition, "==").length > 0;
  return definition.showsAllMembers || isListed ? ORDINARY : UNKNOWN;
}

/** A span takes null as an array. */
function takesNull(type: Type): boolean {
  return canBeNull(type) !== "no" || isSpan(type);
}

function operatorsOf(definition: TypeDefinition, name: string): MethodSymbol[] {
  return definition.membersNamed(`operator ${name}`).filter((member) => member.kind === "method");
}
