import type { Expression } from "../../../syntax/nodes/index.ts";
import type { Model } from "../../model.ts";
import { operandsOfChain } from "../numbers/counted-loops.ts";

export interface TextParts {
  /** All that is known before it runs, joined. */
  readonly written: string;
  /** The values that go in between. */
  readonly inserted: readonly Expression[];
}

/** By syntax alone, so a sum of numbers passes too. */
export function isBuiltText(value: Expression): boolean {
  return value.kind === "interpolatedString" || (value.kind === "binary" && value.operator === "+");
}

/** Of a string that is interpolated, joined by `+`, or both. */
export function partsOfText(model: Model, text: Expression): TextParts {
  const parts = operandsOfChain(text, "+")
    .flatMap((operand): (string | Expression)[] =>
      operand.kind === "interpolatedString"
        ? operand.parts.map((part) =>
            part.kind === "interpolation" ? part.expression : part.value,
          )
        : [operand],
    )
    .map((part) => {
      const constant = typeof part === "string" ? undefined : model.constantOf(part);
      return constant?.kind === "string" ? constant.value : part;
    });
  return {
    written: parts.filter((part) => typeof part === "string").join(""),
    inserted: parts.filter((part) => typeof part !== "string"),
  };
}
