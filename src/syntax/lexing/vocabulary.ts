import { setOf } from "./token.ts";

export const TYPE_KEYWORDS = setOf(`
  bool byte char decimal double float int long object sbyte short string uint ulong ushort void`);

export const ACCESS_MODIFIERS = setOf("public private protected internal");

export const MODIFIERS = setOf(`
  public private protected internal abstract const event extern fixed new override readonly sealed
  static unsafe virtual volatile`);

export const CONTEXTUAL_MODIFIERS = setOf("async file partial required");

export const ACCESSOR_WORDS = setOf("get set init add remove");

export const QUERY_WORDS = setOf(`
  from let where join on equals into orderby ascending descending select group by`);

const OTHER_KEYWORDS = setOf(`
  as base break case catch checked class continue default delegate do else enum explicit false
  finally for foreach goto if implicit in interface is lock namespace null operator out params ref
  return sizeof stackalloc struct switch this throw true try typeof unchecked using while
  __arglist __makeref __reftype __refvalue`);

/** `>>` is absent: in `List<List<int>>` it is two tokens, so the reader joins them. */
const PUNCTUATORS = setOf(`
  <<= ??= => == != <= >= && || ?? ++ -- += -= *= /= %= &= |= ^= << -> :: ..
  { } ( ) [ ] . , : ; + - * / % & | ^ ! ~ = < > ?`);

/** Property names are interned, which makes comparing two kinds a comparison of pointers. */
function interned(words: readonly string[]): string[] {
  return Object.keys(Object.fromEntries(words.map((word) => [word, true])));
}

const MAX_REMEMBERED_NAMES = 50_000;
const names = new Map<string, string>();

/** Binding looks each name up in many tables, which is slow for a slice of the file's text. */
export function internedName(name: string): string {
  const known = names.get(name);
  if (known !== undefined) return known;
  if (names.size >= MAX_REMEMBERED_NAMES) names.clear();
  const table = Object.create(null) as Record<string, true>;
  table[name] = true;
  const [shared = name] = Object.keys(table);
  names.set(shared, shared);
  return shared;
}

export const KEYWORDS: ReadonlyMap<string, string> = new Map(
  interned([...TYPE_KEYWORDS, ...MODIFIERS, ...OTHER_KEYWORDS]).map((word) => [word, word]),
);

/** Indexed by the code of the first character, longest first. */
export const PUNCTUATORS_BY_START: readonly (readonly string[])[] = Array.from(
  { length: 128 },
  (_, code) => interned([...PUNCTUATORS].filter((text) => text.charCodeAt(0) === code)),
);
