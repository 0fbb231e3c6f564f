import type { Conversion } from "../../syntax/nodes/index.ts";
import { UNKNOWN } from "../answers.ts";
import type { MethodSymbol } from "../symbols/symbols.ts";
import { withoutNullable } from "../types/built-in.ts";
import { convertsByLanguage } from "../types/conversions.ts";
import { ancestryOf } from "../types/hierarchy.ts";
import { looksSame } from "../types/identity.ts";
import { isNumeric } from "../types/numeric.ts";
import { asSeenIn } from "../types/substitution.ts";
import type { Type } from "../types/types.ts";
import type { Binder } from "./binder.ts";

interface DeclaredConversion {
  readonly operator: MethodSymbol;
  readonly from: Type;
  readonly to: Type;
}

/** The declared operator that a cast runs; undefined when the language converts by itself. */
export function operatorOfCast(binder: Binder, node: Conversion<"cast">): MethodSymbol | undefined {
  const source = binder.typeOf(node.operand);
  const target = binder.typeOf(node);
  if (source.kind === "interface" || target.kind === "interface") return undefined;
  if (source.kind === "unknown" || areRelated(source, target)) return undefined;

  const declared = conversionsDeclaredBy([source, target].map(withoutNullable));
  const applicable = declared.filter(
    ({ from, to }) => areRelated(source, from) && areRelated(target, to),
  );
  const from = mostSpecific(
    source,
    applicable.map((one) => one.from),
    leadsTo,
  );
  const to = mostSpecific(
    target,
    applicable.map((one) => one.to),
    (a, b) => leadsTo(b, a),
  );
  const [only, rival] = applicable.filter(
    (one) => looksSame(one.from, from) && looksSame(one.to, to),
  );
  return rival ? undefined : only?.operator;
}

function conversionsDeclaredBy(types: readonly Type[]): DeclaredConversion[] {
  const conversions = new Map<MethodSymbol, DeclaredConversion>();
  // The operators that `decimal` and `nint` declare are the language's own.
  const containers = types
    .filter((type) => !isNumeric(type))
    .flatMap((type) => ancestryOf(type).classes);
  for (const container of containers) {
    const operators = ["operator implicit", "operator explicit"].flatMap((name) =>
      container.definition.membersNamed(name),
    );
    for (const operator of operators) {
      if (operator.kind !== "method") continue;
      const from = asSeenIn(container, operator.parameters[0]?.type ?? UNKNOWN);
      conversions.set(operator, { operator, from, to: asSeenIn(container, operator.type) });
    }
  }
  return [...conversions.values()];
}

function leadsTo(from: Type, to: Type): boolean {
  return convertsByLanguage(from, to) === "yes";
}

function areRelated(one: Type, other: Type): boolean {
  return leadsTo(one, other) || leadsTo(other, one);
}

/** The nearest of the types that `wanted` reaches; if it reaches none, the one that all others reach. */
function mostSpecific(
  wanted: Type,
  types: readonly Type[],
  reaches: (from: Type, to: Type) => boolean,
): Type {
  const reached = types.filter((type) => reaches(wanted, type));
  const nearest = reached.find((type) => reached.every((other) => reaches(type, other)));
  if (reached.length > 0) return nearest ?? UNKNOWN;
  return types.find((type) => types.every((other) => reaches(other, type))) ?? UNKNOWN;
}
