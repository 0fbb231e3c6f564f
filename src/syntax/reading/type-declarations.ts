import type {
  ConstructorInitializer,
  DelegateDeclaration,
  Member,
  Node,
  TypeDeclaration,
  TypeNode,
  UnparsedMember,
} from "../nodes/index.ts";
import { readArguments } from "./arguments.ts";
import type { FileReader } from "./file-reader.ts";
import { readSignature } from "./locals.ts";
import { readOutlinedMember } from "./members.ts";
import { readExpression } from "./operators.ts";
import { NONE, type Reader } from "./reader.ts";
import { endOfEnumMember, endOfMember } from "./recovery.ts";
import {
  type Head,
  readConstraints,
  readHead,
  readParameters,
  readReceiver,
  readTypeParameters,
} from "./signatures.ts";
import { readResultType, readType } from "./types.ts";

/** Whether a type's keyword follows the head that was just read. */
export function atTypeDeclaration(reader: Reader): boolean {
  const next = reader.peek().kind;
  if (reader.at("delegate")) return next !== "*" && next !== "{";
  if (reader.atWord("record")) return next === "<name>" || next === "class" || next === "struct";
  return /^(?:class|struct|interface|enum)$/.test(reader.token.kind);
}

export function readTypeOrDelegate(
  reader: FileReader,
  { start, attributes, modifiers }: Head,
): TypeDeclaration | DelegateDeclaration {
  if (reader.accept("delegate")) {
    const returnType = readResultType(reader);
    const signature = { returnType, ...reader.name(), ...readSignature(reader) };
    reader.expect(";");
    return reader.node("delegateDeclaration", start, { attributes, modifiers, ...signature });
  }
  const isRecord = reader.acceptWord("record");
  const keyword = reader.at("<name>")
    ? "class"
    : (reader.next().kind as TypeDeclaration["keyword"]);
  const named = reader.name();
  const typeParameters = readTypeParameters(reader);
  const parameters = reader.at("(") ? readParameters(reader) : undefined;
  const bases = readBases(reader);
  readConstraints(reader, typeParameters);
  const members = reader.accept(";") ? NONE : readMembers(reader, keyword === "enum");
  const head = { attributes, modifiers, keyword, isRecord, ...named };
  const fields = { ...head, typeParameters, parameters, ...bases, members };
  return reader.node("typeDeclaration", start, fields);
}

function readBases(reader: Reader): {
  bases: readonly TypeNode[];
  baseCall: ConstructorInitializer | undefined;
} {
  if (!reader.accept(":")) return { bases: NONE, baseCall: undefined };
  const first = readType(reader);
  const { start } = reader;
  const args = reader.at("(") ? readArguments(reader) : undefined;
  const baseCall = args && reader.node("constructorInitializer", start, { keyword: "base", args });
  const others = reader.accept(",") ? reader.separated(readType) : NONE;
  return { bases: [first, ...others], baseCall };
}

function readMembers(reader: FileReader, isEnum: boolean): readonly Member[] {
  return readBraced<Member>(reader, (limit) => {
    if (!isEnum) return reader.isolated(limit, () => readMember(reader, limit));
    return reader.isolated(limit, () => readEnumMember(reader, limit), endOfEnumMember);
  });
}

/**
 * The items between the braces of a type or a namespace. If the closing brace is missing they run
 * to the end of what encloses them, and an unparsed member says that there may be more.
 */
export function readBraced<Item extends Node>(
  reader: FileReader,
  readItem: (limit: number) => Item | undefined,
): (Item | UnparsedMember)[] {
  reader.descend();
  const { partner } = reader.expect("{");
  const limit = partner >= 0 ? partner : endOfEnclosingBraces(reader);
  const items: (Item | UnparsedMember)[] = [];
  while (reader.index < limit) {
    const item = readItem(limit);
    if (item) items.push(item);
  }
  if (partner >= 0) reader.next();
  else items.push(reader.node("unparsedMember", reader.end, { reason: "syntaxError" }));
  reader.accept(";");
  return reader.ascend(items);
}

function endOfEnclosingBraces({ tokens, index: from }: Reader): number {
  for (let index = from; index < tokens.length; index++) {
    const partner = tokens[index]?.partner ?? -1;
    if (partner >= 0 && partner < from) return index;
  }
  return tokens.length - 1;
}

function readMember(reader: FileReader, limit: number): Member {
  const { index, token: first } = reader;
  const head = readHead(reader);
  if (atTypeDeclaration(reader)) return readTypeOrDelegate(reader, head);
  if (atExtensionBlock(reader)) return readExtensionBlock(reader, head);
  if (!first.construct) {
    const afterHead = reader.index;
    reader.moveTo(index);
    reader.outline("member", index, endOfMember(reader, limit));
    reader.moveTo(afterHead);
  }
  return readOutlinedMember(reader, head, first.construct);
}

function readEnumMember(reader: Reader, limit: number): Member {
  const { start, attributes, modifiers } = readHead(reader);
  const named = reader.name();
  const value = reader.accept("=") ? readExpression(reader) : undefined;
  const member = reader.node("enumMember", start, { attributes, modifiers, ...named, value });
  if (reader.index < limit) reader.expect(",");
  return member;
}

function atExtensionBlock(reader: Reader): boolean {
  return reader.atWord("extension") && (reader.peek().kind === "(" || reader.peek().kind === "<");
}

function readExtensionBlock(reader: FileReader, { start }: Head): Member {
  reader.next();
  const typeParameters = readTypeParameters(reader);
  const receiver = reader.parenthesized(readReceiver);
  readConstraints(reader, typeParameters);
  const members = readMembers(reader, false);
  return reader.node("extensionBlock", start, { typeParameters, receiver, members });
}
