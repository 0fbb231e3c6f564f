import type { Attribute, Span } from "../../syntax/nodes/index.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { walk } from "../../syntax/traversal.ts";
import { declarationsIn, memberNameAt } from "../members.ts";
import type { Directive } from "./directive.ts";

const SUPPRESS_MESSAGE = /^(Unconditional)?SuppressMessage(Attribute)?$/;

/** `[SuppressMessage("Usage", "CA2200:Title")]` on a declaration, or on the assembly. */
export function attributeDirectivesIn(file: SourceFile): Directive[] {
  // Few files have one, and the others are spared a second walk.
  if (!file.text.includes("SuppressMessage")) return [];
  const directives: Directive[] = [];
  walk(file.root, (node) => {
    if (node.kind !== "attribute" || !SUPPRESS_MESSAGE.test(node.type.name)) return;
    const checkId = argumentOf(node, "checkId") ?? stringOf(node.args[1]);
    const id = checkId?.split(":")[0]?.trim().toLowerCase();
    if (!id) return;
    const reason = argumentOf(node, "Justification");
    for (const covers of scopesOf(node, file)) {
      directives.push({ form: "attribute", offset: node.start, id, covers, reason });
    }
  });
  return directives;
}

function scopesOf(attribute: Attribute, file: SourceFile): Span[] {
  const isGlobal = attribute.target === "assembly" || attribute.target === "module";
  if (!isGlobal) return attribute.parent ? [attribute.parent] : [];
  const target = argumentOf(attribute, "Target");
  if (target === undefined) return [{ start: 0, end: Infinity }];

  const wanted = plainNameOfTarget(target);
  return declarationsIn(file).filter((node) => {
    const name = plainNameOf(memberNameAt(node));
    return name === wanted || name.startsWith(`${wanted}.`);
  });
}

/** From a documentation id such as ``~M:Shop.Cart`1.#ctor(System.Int32)``. */
function plainNameOfTarget(target: string): string {
  const name = target.replace(/^~?[A-Z]:/, "").replaceAll(/`+\d+/g, "");
  return plainNameOf(name.replace(/(\w+)\.#c?ctor/, "$1.$1"));
}

/** Without parameters and type arguments, so a target covers every overload. */
function plainNameOf(member: string): string {
  return member.replaceAll(/<,*>|[(~].*/g, "");
}

function argumentOf(attribute: Attribute, name: string): string | undefined {
  return stringOf(attribute.args.find((argument) => argument.name === name));
}

function stringOf(argument: Attribute["args"][number] | undefined): string | undefined {
  const value = argument?.value;
  return value?.kind === "literal" && value.type === "string" ? value.value : undefined;
}
