import type { Construct } from "../grammar/constructs.ts";
import { isWordOf } from "../lexing/token.ts";
import { ACCESSOR_WORDS } from "../lexing/vocabulary.ts";
import type { Accessor, ConstructorInitializer, Member, Named, TypeNode } from "../nodes/index.ts";
import { readArguments } from "./arguments.ts";
import { readInitialValue } from "./creations.ts";
import type { FileReader } from "./file-reader.ts";
import { readSignature, readVariable } from "./locals.ts";
import { readExpression, readOperatorToken } from "./operators.ts";
import { NONE, type Reader, SYNTAX_ERROR } from "./reader.ts";
import { type Head, readHead, readParameter, readParameters } from "./signatures.ts";
import { readAlias, readResultType, readType, tryTypeArguments } from "./types.ts";

type MemberReader = (reader: FileReader, head: Head) => Member;

const MEMBER_READERS: Readonly<Partial<Record<Construct, MemberReader>>> = {
  field: readField,
  property: readProperty,
  method: readMethod,
  constructor: readConstructor,
  finalizer: readFinalizer,
  operator: readOperator,
  conversion: readConversion,
};

/** Reads what follows the head, as the kind of member that the grammar found. */
export function readOutlinedMember(
  reader: FileReader,
  head: Head,
  construct: Construct | undefined,
): Member {
  const read = construct && MEMBER_READERS[construct];
  if (!read) throw SYNTAX_ERROR;
  return read(reader, head);
}

function readField(reader: Reader, { start, attributes, modifiers }: Head): Member {
  const type = readResultType(reader);
  const variables = reader.separated(readVariable);
  reader.expect(";");
  return reader.node("field", start, { attributes, modifiers, type, variables });
}

function readMethod(reader: FileReader, { start, attributes, modifiers }: Head): Member {
  const returnType = readResultType(reader);
  const explicitInterface = readExplicitInterface(reader);
  const { name, nameSpan } = reader.name();
  const { typeParameters, parameters } = readSignature(reader);
  return reader.node("method", start, {
    attributes,
    modifiers,
    returnType,
    explicitInterface,
    name,
    nameSpan,
    typeParameters,
    parameters,
    body: reader.memberBody(),
  });
}

/** Takes names for as long as a dot follows them: the `IList<T>` of `IList<T>.Add`. */
function readExplicitInterface(reader: Reader): TypeNode | undefined {
  const { start } = reader;
  let qualifier;
  while (reader.at("<name>")) {
    const { index } = reader;
    const alias = readAlias(reader);
    const name = reader.next().text;
    const typeArguments = tryTypeArguments(reader) ?? NONE;
    if (!reader.at(".")) {
      reader.moveTo(index);
      break;
    }
    qualifier = reader.node("namedType", start, { alias, qualifier, name, typeArguments });
    reader.next();
  }
  return qualifier;
}

function readConstructor(reader: FileReader, { start, attributes, modifiers }: Head): Member {
  return reader.node("constructor", start, {
    attributes,
    modifiers,
    ...reader.name(),
    parameters: readParameters(reader),
    initializer: reader.at(":") ? readConstructorInitializer(reader) : undefined,
    body: reader.memberBody(),
  });
}

function readConstructorInitializer(reader: Reader): ConstructorInitializer {
  const { start } = reader.next();
  const { kind: keyword } = reader.next();
  if (keyword !== "this" && keyword !== "base") throw SYNTAX_ERROR;
  return reader.node("constructorInitializer", start, { keyword, args: readArguments(reader) });
}

function readFinalizer(reader: FileReader, { start, attributes, modifiers }: Head): Member {
  reader.expect("~");
  const named = reader.name();
  readParameters(reader);
  const body = reader.memberBody();
  return reader.node("finalizer", start, { attributes, modifiers, ...named, body });
}

function readOperator(reader: FileReader, head: Head): Member {
  const returnType = readResultType(reader);
  skipOperatorKeyword(reader);
  const { start } = reader;
  const name = readOperatorToken(reader);
  return finishOperator(reader, head, { name, nameSpan: { start, end: reader.end } }, returnType);
}

function readConversion(reader: FileReader, head: Head): Member {
  const { text: name, start, end } = reader.next();
  skipOperatorKeyword(reader);
  return finishOperator(reader, head, { name, nameSpan: { start, end } }, readType(reader));
}

function skipOperatorKeyword(reader: Reader): void {
  readExplicitInterface(reader);
  reader.expect("operator");
  reader.accept("checked");
}

function finishOperator(reader: FileReader, head: Head, named: Named, returnType: TypeNode) {
  const { start, attributes, modifiers } = head;
  const fields = { attributes, modifiers, ...named, returnType };
  const parameters = readParameters(reader);
  return reader.node("operator", start, { ...fields, parameters, body: reader.memberBody() });
}

function readProperty(reader: FileReader, { start, attributes, modifiers }: Head): Member {
  const type = readResultType(reader);
  const explicitInterface = readExplicitInterface(reader);
  const isIndexer = reader.at("this");
  const { name, nameSpan } = isIndexer ? readIndexerName(reader) : reader.name();
  const parameters = isIndexer ? reader.list("[", "]", readParameter) : NONE;
  const isArrow = reader.at("=>");
  const accessors = isArrow ? [readArrowGetter(reader)] : readAccessors(reader);
  const initializer = reader.accept("=") ? readInitialValue(reader) : undefined;
  if (isArrow || initializer) reader.expect(";");
  return reader.node("property", start, {
    attributes,
    modifiers,
    type,
    explicitInterface,
    name,
    nameSpan,
    parameters,
    accessors,
    initializer,
  });
}

function readIndexerName(reader: Reader): Named {
  const { start, end } = reader.next();
  return { name: "this[]", nameSpan: { start, end } };
}

function readArrowGetter(reader: Reader): Accessor {
  const { start } = reader.next();
  const body = readExpression(reader);
  return reader.node("accessor", start, {
    attributes: NONE,
    modifiers: NONE,
    keyword: "get",
    body,
  });
}

function readAccessors(reader: FileReader): Accessor[] {
  const { partner } = reader.expect("{");
  const accessors: Accessor[] = [];
  while (reader.index < partner) {
    const { start, attributes, modifiers } = readHead(reader);
    if (!isWordOf(reader.token, ACCESSOR_WORDS)) throw SYNTAX_ERROR;
    const keyword = reader.next().text as Accessor["keyword"];
    const body = reader.memberBody();
    accessors.push(reader.node("accessor", start, { attributes, modifiers, keyword, body }));
  }
  if (reader.index !== partner) throw SYNTAX_ERROR;
  reader.next();
  return accessors;
}
