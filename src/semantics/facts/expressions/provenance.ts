import { enclosingFunction, hasModifier } from "../../../syntax/navigation.ts";
import type { Expression, Node } from "../../../syntax/nodes/index.ts";
import { isExpression } from "../../../syntax/traversal.ts";
import { isNullConstant } from "../../flow/null-tests.ts";
import { callOf, isWritten } from "../../flow/usage.ts";
import { isReassigned, mentionsIn, usesOfMember } from "../../flow/uses.ts";
import { originsOf } from "../../flow/values.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import { namesAround } from "../../scopes/locals.ts";
import { mayBeUsedUnseen } from "../../symbols/source-definition.ts";
import type {
  FieldSymbol,
  LocalSymbol,
  ParameterSymbol,
  PropertySymbol,
} from "../../symbols/symbols.ts";
import { returnedValuesOf } from "../../binding/lambdas.ts";
import { finalCodeOf, isIterator } from "../members/bodies.ts";
import { initializerOf } from "../construction/construction.ts";
import { elementsReadBy, elementsWalkedIn } from "../sequences/written-elements.ts";

// Where a value comes from, also beyond the function that reads it.

/**
 * Every expression that may have handed its value straight to this one, nulls aside: what a variable
 * or a private member was given, what a method returns, the arms of a `?:`. Undefined unless all are known.
 */
export function suppliersOf(model: Model, node: Expression): Expression[] | undefined {
  const suppliers = allSuppliersOf(model, node)?.filter(
    (value) => value.kind !== "throwExpression" && !isNullConstant(model, value),
  );
  return suppliers && suppliers.length > 0 ? suppliers : undefined;
}

/** The expressions at which following `suppliersOf` ends. One with no known supplier stands for itself. */
export function rootValuesOf(model: Model, node: Expression): readonly Expression[] {
  return tracedRootsOf(model, node) ?? [node];
}

const tracedRootsOf = question(null, (model, node: Expression): readonly Expression[] | null => {
  const roots = suppliersOf(model, node)?.flatMap((supplier) => rootValuesOf(model, supplier));
  return roots ? [...new Set(roots)] : null;
});

type Suppliers = readonly Expression[] | null | undefined;

function allSuppliersOf(model: Model, node: Expression): Suppliers {
  switch (node.kind) {
    case "conditional":
      return [node.whenTrue, node.whenFalse];
    case "switchExpression":
      return node.arms.map((arm) => arm.value);
    case "binary":
      return node.operator === "??" ? [node.left, node.right] : undefined;
    case "element":
      return elementsReadBy(model, node);
    case "call":
      return resultsOfCode(model, node);
    case "name":
    case "member":
      return suppliersOfStored(model, node);
    default:
      return undefined;
  }
}

function suppliersOfStored(model: Model, use: Expression): Suppliers {
  const symbol = model.symbolOf(use);
  if (symbol.kind === "property" && !symbol.isAuto) return resultsOfCode(model, use);

  const origins = originsOf(model, use);
  const assigned = origins.filter((origin) => origin.kind === "assigned");
  if (assigned.length === origins.length) return assigned.map(({ value }) => value);
  if (symbol.kind === "field" || symbol.kind === "property") return valuesStoredIn(model, symbol);
  if (symbol.kind === "local") return suppliersOfBound(model, symbol);
  return symbol.kind === "parameter" ? argumentsFor(model, symbol) : undefined;
}

/** For the variable of a `foreach`, and the `field` of `Find() is { } field`. */
function suppliersOfBound(model: Model, local: LocalSymbol): Suppliers {
  const binder = local.declaration.parent?.parent;
  if (binder?.kind === "foreach") return elementsWalkedIn(model, binder.source);
  return binder?.kind === "is" && isReassigned(model, local) === "no"
    ? [binder.operand]
    : undefined;
}

function resultsOfCode(model: Model, use: Expression): Suppliers {
  const code = finalCodeOf(model.symbolOf(use));
  if (!code || isIterator(model, code) !== "no") return undefined;
  return "modifiers" in code && hasModifier(code, "async") ? undefined : returnedValuesOf(code);
}

/** For a member that only its own type can write. An attribute may let a framework write it too. */
const valuesStoredIn = question(null, (model, member: FieldSymbol | PropertySymbol): Suppliers => {
  const { declaration, owner, name, attributes, modifiers } = member;
  if (declaration?.kind !== "variable" && declaration?.kind !== "property") return null;
  const isFixed = member.kind === "field" ? member.isReadonly : !member.hasSetter;
  const isOwn = isFixed || (member.accessibility === "private" && attributes.size === 0);
  if (!isOwn || modifiers.has("virtual") || modifiers.has("override")) return null;
  if (mayBeUsedUnseen(owner, name)) return null;

  const stored = usesOfMember(model, member)
    .filter((use) => use.kind === "memberInitializer" || isWritten(use))
    .map(valueStoredBy);
  const initializer = initializerOf(member);
  return stored.every(isExpression) ? [...(initializer ? [initializer] : []), ...stored] : null;
});

function valueStoredBy(write: Node): Node | undefined {
  if (write.kind === "memberInitializer") return write.value;
  const { parent } = write;
  const isPlain = parent?.kind === "assignment" && (parent.compound ?? "??") === "??";
  return isPlain ? parent.value : undefined;
}

/** For a private method or a local function, all of whose calls are in sight. */
const argumentsFor = question(null, (model, parameter: ParameterSymbol): Suppliers => {
  const { declaration, isParams, isOptional, refKind } = parameter;
  const code = declaration && enclosingFunction(declaration);
  if (code?.kind !== "method" && code?.kind !== "localFunction") return null;
  const method = model.symbolDeclaredBy(code);
  if (method.kind !== "method" || method.accessibility !== "private") return null;
  if (isParams || isOptional || refKind || method.attributes.size > 0) return null;
  if (isReassigned(model, parameter) !== "no") return null;
  if (code.kind === "method" && mayBeUsedUnseen(method.owner, method.name)) return null;

  const mentions =
    code.kind === "method"
      ? mentionsIn(method.owner, code.name)
      : namesAround(code).spelled(code.name);
  const given = mentions.map((mention) => {
    const call = callOf(mention);
    const [invocation, rival] = call ? model.invocationsOf(call) : [];
    if (!invocation || rival) return undefined;
    if (invocation.member !== method) return [];
    return invocation.passed.find((one) => one.parameter === parameter)?.operand.value;
  });
  const values = given.flat();
  return values.every(isExpression) ? values : null;
});
