import { matchBrackets } from "../lexing/brackets.ts";
import { Deadline, ParseLimitError } from "../limits.ts";
import { fileOf } from "../navigation.ts";
import type { Block, Expression } from "../nodes/index.ts";
import { rescan } from "../tokens.ts";
import { link } from "./linking.ts";
import { Reader, Unreadable, type Writable } from "./reader.ts";
import { readBlock } from "./statements.ts";

/** Makes the owner of an empty stand-in read its real body when that is first asked for. */
export function readOnDemand(standIn: Block): void {
  // A member that turned out to be unreadable has been dropped.
  if (!standIn.parent) return;
  let body: Block | Expression | undefined;
  const get = () => (body ??= readInPlaceOf(standIn));
  Object.defineProperty(standIn.parent, "body", { get, enumerable: true });
}

/** A body that cannot be read is opaque: an empty block would claim that it does nothing. */
function readInPlaceOf(standIn: Block): Block | Expression {
  const tokens = rescan(standIn);
  matchBrackets(tokens, fileOf(standIn).text);
  const reader = new Reader(tokens, new Deadline());
  const block = tryBlock(reader);
  const body: Writable<Block | Expression> =
    block?.end === standIn.end ? block : reader.expression("opaqueExpression", standIn.start, {});
  body.end = standIn.end;
  body.parent = standIn.parent;
  return body;
}

function tryBlock(reader: Reader): Block | undefined {
  try {
    return link(readBlock(reader));
  } catch (error) {
    if (error instanceof Unreadable || error instanceof ParseLimitError) return undefined;
    throw error;
  }
}
