import { enclosing } from "../../../syntax/navigation.ts";
import type { Expression } from "../../../syntax/nodes/index.ts";
import type { Model } from "../../model.ts";
import { isMember } from "../../symbols/symbols.ts";
import { keywordOf } from "../../types/built-in.ts";

/** A register in an emulator's table of instructions, which has to spell out `LD A,A` and `SUB A` too. */
export function isRegisterInOpcode(model: Model, value: Expression): boolean {
  const isInTable =
    enclosing(value, "switchSection", "lambda") !== undefined ||
    enclosing(value, "method")?.parameters.length === 0;
  return isInTable && isMember(model.symbolOf(value)) && keywordOf(model.typeOf(value)) === "byte";
}
