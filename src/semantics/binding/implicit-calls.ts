import type { Node } from "../../syntax/nodes/index.ts";
import { UNKNOWN } from "../answers.ts";
import { withoutNullable } from "../types/built-in.ts";
import { agreedType } from "../types/identity.ts";
import {
  awaitedTypeOf,
  currentTypeOf,
  deconstructedTypeOf,
  elementTypeOf,
} from "../types/shapes.ts";
import type { Type } from "../types/types.ts";
import type { Binder } from "./binder.ts";
import type { Invocation, Operand } from "./bindings.ts";
import { resolveOnValue } from "./calls.ts";

// `foreach`, `await` and deconstruction call methods that are not written, extension methods too.

export function typeYieldedAt(binder: Binder, at: Node, source: Type): Type {
  const own = elementTypeOf(source);
  if (own.kind !== "unknown") return own;
  return currentTypeOf(resultOf(resolveOnValue(binder, at, source, "GetEnumerator", [])));
}

export function typeAwaitedAt(binder: Binder, at: Node, awaitable: Type): Type {
  const own = awaitedTypeOf(awaitable);
  if (own.kind !== "unknown") return own;
  const awaiter = resultOf(resolveOnValue(binder, at, awaitable, "GetAwaiter", []));
  return resultOf(resolveOnValue(binder, at, awaiter, "GetResult", []));
}

/** One of the `count` parts into which a value deconstructs. */
export function typeOfPartAt(
  binder: Binder,
  at: Node,
  whole: Type,
  index: number,
  count: number,
): Type {
  const own = deconstructedTypeOf(whole, index, count);
  if (own.kind !== "unknown") return own;
  const outputs = Array.from({ length: count }, (): Operand => ({
    value: undefined,
    refKind: "out",
  }));
  const invocations = resolveOnValue(binder, at, withoutNullable(whole), "Deconstruct", outputs);
  return agreedType(invocations.map(({ passed }) => passed.at(index - count)?.type ?? UNKNOWN));
}

function resultOf(invocations: readonly Invocation[]): Type {
  return agreedType(invocations.map((invocation) => invocation.type));
}
