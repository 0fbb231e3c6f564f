import { textOf } from "../syntax/navigation.ts";
import type { Node } from "../syntax/nodes/index.ts";

const MAX_QUOTED_LENGTH = 48;

/** A node's source for a message: on one line, cut short, in backticks that it cannot break out of. */
export function quote(node: Node): string {
  const characters = Array.from(textOf(node).replace(/\s+/g, " ").replaceAll("`", "'"));
  const isLong = characters.length > MAX_QUOTED_LENGTH;
  const shown = isLong ? [...characters.slice(0, MAX_QUOTED_LENGTH - 1), "…"] : characters;
  return `\`${shown.join("")}\``;
}
