import { ancestorsOf, enclosing, isKind } from "../syntax/navigation.ts";
import type { Call, Expression, Named, Node } from "../syntax/nodes/index.ts";
import { descendantsOf } from "../syntax/traversal.ts";

// Test frameworks come from packages that we cannot see, so they are known by their spelling.
// That is safe here, unlike in a rule: a wrong guess costs a comment and never makes one.

/** `Throws`, `ThrowsAnyAsync`, `AssertThrows`, `ShouldThrow`, `ThrowExactly`, `ExpectException`. */
const EXPECTS_A_THROW = /^(Assert|Expect|Should|Must|Verify)?Throw|^(Assert|Expect)\w*Exception/;

/** These mean it only on the class that they are listed with. */
const QUALIFIED = /^(\w*Assert\w*\.Catch|Record\.Exception|Catch\.Exception)(Async)?$/;

/** Whether a test runs this code to provoke its fault: `Assert.Throws<X>(() => here)`. */
export function isExpectedToThrow(node: Node): boolean {
  return ancestorsOf(node).some((outer) => {
    if (outer.kind === "localFunction") return isAssertedByName(outer);
    return outer.kind === "lambda" && (isAsserted(outer) || isAssertedLater(outer));
  });
}

/** `Action act = () => here;` and then `act.Should().Throw<X>();`. */
function isAssertedLater(lambda: Expression): boolean {
  const { parent } = withWrappers(lambda);
  return parent?.kind === "variable" && isAssertedByName(parent);
}

const assertedNamesByBlock = new WeakMap<Node, ReadonlySet<string>>();

function isAssertedByName(declaration: Node & Named): boolean {
  const block = enclosing(declaration, "block");
  if (!block) return false;
  const names =
    assertedNamesByBlock.get(block) ??
    new Set(
      descendantsOf(block, "name")
        .filter(isAsserted)
        .map(({ name }) => name),
    );
  assertedNamesByBlock.set(block, names);
  return names.has(declaration.name);
}

function isAsserted(code: Expression): boolean {
  const value = withWrappers(code);
  const call = value.parent?.kind === "argument" ? value.parent.parent : undefined;
  if (call?.kind !== "call") return leadsToAssertion(value);
  return expectsThrow(call) || call.args.some(isThrowsConstraint) || leadsToAssertion(call);
}

/** Steps out of `(Action)code` and `new Action(code)`. */
function withWrappers(code: Node): Node {
  const { parent } = code;
  if (parent?.kind === "cast") return parent;
  const isWrapped = parent?.kind === "argument" && parent.parent?.kind === "objectCreation";
  return isWrapped ? parent.parent : code;
}

function expectsThrow({ callee }: Call): boolean {
  const names = chainOf(callee);
  const name = names.at(-1) ?? "";
  // `ThrowIfNull` guards production code.
  if (name.startsWith("ThrowIf") || name === "ThrowsNothing") return false;
  return EXPECTS_A_THROW.test(name) || QUALIFIED.test(names.slice(-2).join("."));
}

/** NUnit's `Assert.That(code, Throws.TypeOf<X>())`. */
function isThrowsConstraint({ value }: { readonly value: Expression }): boolean {
  const names = chainOf(value);
  return names.includes("Throws") && !names.includes("Nothing");
}

/** `code.ShouldThrow<X>()` and `cart.Invoking(code).Should().Throw<X>()`. */
function leadsToAssertion(start: Node): boolean {
  for (let link = nextLink(start); link; link = nextLink(link)) {
    if (link.kind === "call" && expectsThrow(link)) return true;
  }
  return false;
}

function nextLink(node: Node): Node | undefined {
  const { parent } = node;
  return isKind(parent, ["member", "call"]) ? parent : undefined;
}

/** The names along `a.b().c`, from the left. */
function chainOf(expression: Expression): string[] {
  if (expression.kind === "name") return [expression.name];
  if (expression.kind === "call") return chainOf(expression.callee);
  return expression.kind === "member" ? [...chainOf(expression.receiver), expression.name] : [];
}
