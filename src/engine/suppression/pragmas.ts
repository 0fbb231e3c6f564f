import type { SourceFile } from "../../syntax/source-file.ts";
import { type Directive, EVERY_ID, regionsOf } from "./directive.ts";

/** `#pragma warning disable A, B` up to its `restore`. */
export function pragmaDirectivesIn(file: SourceFile): Directive[] {
  const switches = file.pragmas.map(({ start, action, ids }) => ({
    offset: start,
    action,
    ids: ids.length > 0 ? ids.map(normalize) : [EVERY_ID],
  }));
  return regionsOf(switches, "pragma");
}

/** A bare number is the compiler's own warning: `108` is CS0108. */
function normalize(id: string): string {
  return /^\d+$/.test(id) ? `cs${id.padStart(4, "0")}` : id.toLowerCase();
}
