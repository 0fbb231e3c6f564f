import type { GlobalUsing } from "../repository.ts";
import { type Header, readHeader, TELLING_WORDS } from "./header.ts";
import { Scanner, type Token } from "./scanner.ts";

export interface DeclaredType {
  readonly name: string;
  readonly namespace: string;
  readonly arity: number;
  readonly extensionMembers: string[];
}

/** The names that one C# file declares, in any of its `#if` branches. */
export interface Declarations {
  /** Those that are not nested in another. */
  readonly types: readonly DeclaredType[];
  /** The simple names in every base list, nested types' too. */
  readonly bases: readonly string[];
  readonly globalUsings: readonly GlobalUsing[];
}

/** Names come in lists because `#if` can give one body several headers. */
type Scope = { readonly outer: Scope | undefined } & (
  | { readonly kind: "namespace"; readonly names: readonly string[] }
  | { readonly kind: "type" | "extensionBlock"; readonly holders: readonly DeclaredType[] }
  | { readonly kind: "body" }
);

interface Position {
  scope: Scope;
  /** The words since the last `{`, `}` or `;`, once for each way through the `#if`s among them. */
  headers: string[][];
  openBrackets: number;
  hasTellingWord: boolean;
}

interface Conditional {
  readonly start: Position;
  readonly branchEnds: Position[];
  isDead: boolean;
}

const ANY_TELLING_WORD = new RegExp(`\\b(?:${[...TELLING_WORDS].join("|")})\\b`);
const MAX_ALTERNATIVES = 4;
const MAX_HEADER_WORDS = 1000;
const MAX_NAMESPACE_LENGTH = 1000;

export function readDeclarations(text: string): Declarations {
  return new DeclarationReader().read(new Scanner(text));
}

function copyOf(position: Position): Position {
  return { ...position, headers: position.headers.map((words) => [...words]) };
}

class DeclarationReader {
  readonly #types = new Map<string, DeclaredType>();
  readonly #bases = new Set<string>();
  readonly #globalUsings: GlobalUsing[] = [];
  readonly #conditionals: Conditional[] = [];
  #at: Position = {
    scope: { kind: "namespace", names: [""], outer: undefined },
    headers: [[]],
    openBrackets: 0,
    hasTellingWord: false,
  };

  read(scanner: Scanner): Declarations {
    for (;;) {
      const token = this.#nextToken(scanner);
      if (token === "end") break;
      if (token === "directive") this.#followDirective(scanner.text.trim());
      else if (scanner.text === "{") this.#open();
      else if (scanner.text === "}") this.#close();
      else if (scanner.text === ";") this.#endStatement();
      else this.#append(scanner.text);
    }
    const types = [...this.#types.values()];
    return { types, bases: [...this.#bases], globalUsings: this.#globalUsings };
  }

  #nextToken(scanner: Scanner): Token {
    const { scope, headers } = this.#at;
    if (scope.kind === "body") return scanner.nextInBody();
    const startsHeader = headers.length === 1 && headers[0]?.length === 0;
    if (startsHeader && scope.kind !== "extensionBlock") {
      scanner.skipHeaderWithout(ANY_TELLING_WORD);
    }
    return scanner.next();
  }

  #append(word: string): void {
    const at = this.#at;
    at.hasTellingWord ||= TELLING_WORDS.has(word);
    if (word === "(" || word === "[") at.openBrackets++;
    else if ((word === ")" || word === "]") && at.openBrackets > 0) at.openBrackets--;
    for (const words of at.headers) if (words.length < MAX_HEADER_WORDS) words.push(word);
  }

  #open(): void {
    const at = this.#at;
    // A brace inside brackets does not end the header: [Values(new[] { 1 })] class C { }
    const isInHeader = at.scope.kind === "body" || at.openBrackets > 0;
    at.scope = (isInHeader ? undefined : this.#declare()) ?? { kind: "body", outer: at.scope };
  }

  #close(): void {
    if (this.#at.scope.kind !== "body") this.#resetHeaders();
    this.#at.scope = this.#at.scope.outer ?? this.#at.scope;
  }

  #endStatement(): void {
    const scope = this.#declare();
    if (scope?.kind === "namespace") this.#at.scope = scope;
  }

  #resetHeaders(): void {
    this.#at.headers = [[]];
    this.#at.openBrackets = 0;
    this.#at.hasTellingWord = false;
  }

  /** Records what the headers declare, and returns the scope that they would open. */
  #declare(): Scope | undefined {
    const { scope, headers, hasTellingWord } = this.#at;
    this.#resetHeaders();
    const isWorthReading = hasTellingWord || scope.kind === "extensionBlock";
    return isWorthReading ? this.#declareIn(scope, headers) : undefined;
  }

  #declareIn(outer: Scope, alternatives: readonly string[][]): Scope | undefined {
    const headers = alternatives.flatMap((words) => readHeader(words) ?? []);
    const holders = headers.flatMap((header) => this.#record(header, outer));

    const kind = headers[0]?.kind;
    if (kind === "type") return { kind, holders, outer };
    if (kind === "extensionBlock" && outer.kind === "type") return { ...outer, kind, outer };
    if (kind !== "namespace" || outer.kind !== "namespace") return undefined;
    const inner = headers.flatMap((header) => (header.kind === "namespace" ? header.name : []));
    const names = outer.names
      .flatMap((prefix) => inner.map((name) => (prefix ? `${prefix}.${name}` : name)))
      .filter((name) => name.length <= MAX_NAMESPACE_LENGTH);
    return { kind, names: [...new Set(names)].slice(0, MAX_ALTERNATIVES), outer };
  }

  #record(header: Header, scope: Scope): DeclaredType[] {
    if (header.kind === "globalUsing") this.#globalUsings.push(header.using);
    if (header.kind === "member" && "holders" in scope) {
      const isExtension = header.extendsThis || scope.kind === "extensionBlock";
      if (isExtension) for (const type of scope.holders) type.extensionMembers.push(header.name);
    }
    if (header.kind !== "type") return [];
    for (const base of header.bases) this.#bases.add(base);
    if (scope.kind !== "namespace") return [];

    const { name, arity } = header;
    return scope.names.map((namespace) => {
      const key = `${namespace}.${name}\`${arity}`;
      const type = this.#types.get(key) ?? { name, namespace, arity, extensionMembers: [] };
      this.#types.set(key, type);
      return type;
    });
  }

  /** Every branch starts where its `#if` did, so braces that both branches open count once. */
  #followDirective(line: string): void {
    if (/^if\b/.test(line)) {
      const isDead = /^if\s+false\s*($|\/)/.test(line);
      this.#conditionals.push({ start: copyOf(this.#at), branchEnds: [], isDead });
      return;
    }
    const conditional = this.#conditionals.at(-1);
    if (!conditional || !/^(elif|else|endif)\b/.test(line)) return;
    const { start, branchEnds } = conditional;
    if (!conditional.isDead && branchEnds.length < MAX_ALTERNATIVES) branchEnds.push(this.#at);
    conditional.isDead = false;
    this.#at = copyOf(start);
    if (!line.startsWith("endif")) return;

    this.#conditionals.pop();
    const [first] = branchEnds;
    if (!first) return;
    const headers = branchEnds.flatMap((end) => end.headers);
    const distinct = new Map(headers.map((words) => [words.join(" "), words]));
    this.#at = {
      ...first,
      headers: [...distinct.values()].slice(0, MAX_ALTERNATIVES),
      hasTellingWord: branchEnds.some((end) => end.hasTellingWord),
    };
  }
}
