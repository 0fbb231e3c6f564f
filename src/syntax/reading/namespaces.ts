import { startsGlobalAttribute } from "../grammar/roles.ts";
import { isWord } from "../lexing/token.ts";
import type {
  Attribute,
  NamespaceMember,
  Statement,
  TopLevelProgram,
  UsingDirective,
} from "../nodes/index.ts";
import { readLabel } from "./arguments.ts";
import type { FileReader } from "./file-reader.ts";
import { link } from "./linking.ts";
import { atDeclaredVariables } from "./locals.ts";
import { type Reader, SYNTAX_ERROR, Unreadable } from "./reader.ts";
import { endOfMember } from "./recovery.ts";
import { readHead, readSection } from "./signatures.ts";
import { readStatement } from "./statements.ts";
import { atTypeDeclaration, readBraced, readTypeOrDelegate } from "./type-declarations.ts";
import { readType } from "./types.ts";

type Item = NamespaceMember | UsingDirective;

export function readFileContents(reader: FileReader) {
  const limit = reader.tokens.length - 1;
  const items: Item[] = [];
  const attributes: Attribute[] = [];
  while (reader.index < limit) {
    const section = tryGlobalAttributes(reader);
    if (section) for (const attribute of section) attributes.push(attribute);
    else if (atStatement(reader)) items.push(readTopLevel(reader, limit));
    else {
      const item = readItem(reader, limit);
      if (item) items.push(item);
    }
  }
  return { attributes, ...sorted(items) };
}

function sorted(items: readonly Item[]) {
  return {
    usings: items.filter((item) => item.kind === "usingDirective"),
    members: items.filter((item) => item.kind !== "usingDirective"),
  };
}

function tryGlobalAttributes(reader: FileReader): readonly Attribute[] | undefined {
  if (!startsGlobalAttribute(reader.tokens, reader.index)) return undefined;
  const section = reader.attempt(() => readSection(reader).map(link));
  return section instanceof Unreadable ? undefined : section;
}

function atExternAlias(reader: Reader): boolean {
  return reader.at("extern") && isWord(reader.peek(), "alias");
}

function atUsingDirective(reader: Reader): boolean {
  if (reader.atWord("global")) return reader.peek().kind === "using";
  if (!reader.at("using") || reader.peek().kind === "(") return false;
  reader.next();
  const isDeclaration = reader.attempt(() => atDeclaredVariables(reader)) === true;
  reader.moveTo(reader.index - 1);
  return !isDeclaration;
}

/** At the top of a file, whatever declares no type or namespace belongs to the program. */
function atStatement(reader: Reader): boolean {
  if (reader.at("namespace") || atExternAlias(reader) || atUsingDirective(reader)) return false;
  if (reader.at("}") || reader.at("<error>")) return false;
  const { index } = reader;
  const isType = reader.attempt(() => !!readHead(reader) && atTypeDeclaration(reader));
  reader.moveTo(index);
  return isType === false || (isType instanceof Unreadable && reader.at("["));
}

/** An `extern alias` gives no node. */
function readItem(reader: FileReader, limit: number): Item | undefined {
  if (atExternAlias(reader) && reader.peek(3).kind === ";") {
    reader.moveTo(reader.index + 4);
    return undefined;
  }
  return reader.isolated<Item>(limit, () => {
    if (reader.at("namespace")) return readNamespace(reader, limit);
    if (atUsingDirective(reader)) return readUsingDirective(reader);
    const head = readHead(reader);
    if (!atTypeDeclaration(reader)) throw SYNTAX_ERROR;
    return readTypeOrDelegate(reader, head);
  });
}

function readUsingDirective(reader: Reader): UsingDirective {
  const { start } = reader;
  const isGlobal = reader.acceptWord("global");
  reader.expect("using");
  const isStatic = reader.accept("static");
  reader.accept("unsafe");
  const alias = readLabel(reader, "=");
  const target = readType(reader);
  reader.expect(";");
  return reader.node("usingDirective", start, { isGlobal, isStatic, alias, target });
}

function readNamespace(reader: FileReader, limit: number): NamespaceMember {
  const { start } = reader.next();
  const parts = [reader.name().name];
  while (reader.accept(".")) parts.push(reader.name().name);
  const items = reader.accept(";")
    ? readRest(reader, limit)
    : readBraced(reader, (end) => readItem(reader, end));
  return reader.node("namespace", start, { name: parts.join("."), ...sorted(items) });
}

/** A file-scoped namespace holds all that follows it. */
function readRest(reader: FileReader, limit: number): Item[] {
  reader.descend();
  const items: Item[] = [];
  while (reader.index < limit) {
    const item = readItem(reader, limit);
    if (item) items.push(item);
  }
  return reader.ascend(items);
}

/** The statements are one body, so an error in one of them silences all. */
function readTopLevel(reader: FileReader, limit: number): NamespaceMember {
  const { index: from, start } = reader;
  while (reader.index < limit && atStatement(reader)) reader.moveTo(endOfMember(reader, limit));
  const to = reader.index;
  reader.moveTo(from);
  reader.outline("statements", from, to);
  const program = reader.isolated(to, () => readProgram(reader, to));
  reader.moveTo(to);
  if (program.kind === "topLevel") return program;
  return reader.node("unparsedMember", start, { reason: program.reason });
}

function readProgram(reader: Reader, limit: number): TopLevelProgram {
  const { start } = reader;
  const statements: Statement[] = [];
  while (reader.index < limit) statements.push(readStatement(reader));
  return reader.node("topLevel", start, { body: reader.node("block", start, { statements }) });
}
