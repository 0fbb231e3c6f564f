import type { GlobalUsing } from "../repository.ts";

/** What the words and punctuation before a `{` or a `;` declare. */
export type Header =
  | { readonly kind: "namespace"; readonly name: string }
  | { readonly kind: "globalUsing"; readonly using: GlobalUsing }
  | {
      readonly kind: "type";
      readonly name: string;
      readonly arity: number;
      readonly bases: readonly string[];
    }
  | { readonly kind: "extensionBlock" }
  | { readonly kind: "member"; readonly name: string; readonly extendsThis: boolean };

type Words = readonly string[];

const MODIFIERS = new Set(
  "public private protected internal file static sealed abstract partial readonly ref unsafe new closed".split(
    " ",
  ),
);
const TYPE_KEYWORDS = new Set(["class", "struct", "interface", "enum", "record"]);
const OPENERS = new Set(["(", "[", "<"]);
const CLOSERS = new Set([")", "]", ">"]);

/** Outside an extension block, a header with none of these words declares nothing for the index. */
export const TELLING_WORDS: ReadonlySet<string> = new Set([
  ...TYPE_KEYWORDS,
  ..."namespace global delegate extension this".split(" "),
]);

export function readHeader(all: Words): Header | undefined {
  const start = skipAttributesAndModifiers(all, 0);
  const words = all.slice(start);
  const [first = "", second = ""] = words;
  if (first === "namespace") return { kind: "namespace", name: join(words.slice(1)) };
  if (first === "global" && second === "using") return readGlobalUsing(words.slice(2));
  if (first === "extension" && OPENERS.has(second)) return { kind: "extensionBlock" };
  if (TYPE_KEYWORDS.has(first)) return readType(words, TYPE_KEYWORDS.has(second) ? 2 : 1);
  return readSignature(words);
}

function skipAttributesAndModifiers(words: Words, from: number): number {
  let index = from;
  while (words[index] === "[" || MODIFIERS.has(words[index] ?? "")) {
    index = words[index] === "[" ? skipGroup(words, index, "[", "]") : index + 1;
  }
  return index;
}

/** The index after the bracket that closes the one at `from`; `from` itself when there is none. */
function skipGroup(words: Words, from: number, open: string, close: string): number {
  if (words[from] !== open) return from;
  let depth = 0;
  for (let index = from; index < words.length; index++) {
    if (words[index] === open) depth++;
    else if (words[index] === close && --depth === 0) return index + 1;
  }
  return words.length;
}

function isName(word: string | undefined): word is string {
  return word !== undefined && /^[@\p{L}_]/u.test(word);
}

function join(words: Words): string {
  return words.map((word) => word.replace("@", "")).join("");
}

/** The words outside all brackets, split at the commas. */
function outerItems(words: Words): string[][] {
  const items: string[][] = [[]];
  let depth = 0;
  for (const word of words) {
    if (OPENERS.has(word)) depth++;
    else if (CLOSERS.has(word)) depth = Math.max(0, depth - 1);
    else if (depth === 0 && word === ",") items.push([]);
    else if (depth === 0) items.at(-1)?.push(word);
  }
  return items;
}

function before(words: Words, stop: string): Words {
  const index = words.indexOf(stop);
  return index < 0 ? words : words.slice(0, index);
}

function readGlobalUsing(words: Words): Header {
  const rest = words.filter((word) => word !== "static" && word !== "unsafe");
  const equals = rest.indexOf("=");
  const using = {
    target: join(rest.slice(equals + 1)).replace(/^global::/, ""),
    alias: equals < 0 ? undefined : join(rest.slice(0, equals)),
    isStatic: words.includes("static"),
  };
  return { kind: "globalUsing", using };
}

function arityAt(words: Words, open: number): number {
  const end = skipGroup(words, open, "<", ">");
  return end === open ? 0 : outerItems(words.slice(open + 1, end - 1)).length;
}

function readType(words: Words, nameIndex: number): Header | undefined {
  const name = words[nameIndex];
  if (!isName(name)) return undefined;
  const colon = skipGroup(words, skipGroup(words, nameIndex + 1, "<", ">"), "(", ")");
  const baseList = words[colon] === ":" ? before(words.slice(colon + 1), "where") : [];
  const bases = outerItems(baseList).map((base) => join(base.slice(-1)));
  const arity = arityAt(words, nameIndex + 1);
  return { kind: "type", name: join([name]), arity, bases: bases.filter(isName) };
}

/** A method, property or delegate: the name is the last one outside brackets. */
function readSignature(words: Words): Header | undefined {
  let nameIndex = -1;
  let depth = 0;
  for (const [index, word] of words.entries()) {
    if (OPENERS.has(word)) depth++;
    else if (CLOSERS.has(word)) depth--;
    else if (depth > 0) continue;
    else if (word === "=" || word === "where") break;
    else if (isName(word)) nameIndex = index;
  }
  if (nameIndex < 1) return undefined;
  const name = join(words.slice(nameIndex, nameIndex + 1));
  if (words[0] === "delegate" && words[1] !== "*") {
    return { kind: "type", name, arity: arityAt(words, nameIndex + 1), bases: [] };
  }
  const open = skipGroup(words, nameIndex + 1, "<", ">");
  const parameter = skipAttributesAndModifiers(words, open + 1);
  const extendsThis = words[open] === "(" && words.slice(parameter, parameter + 3).includes("this");
  return { kind: "member", name, extendsThis };
}
