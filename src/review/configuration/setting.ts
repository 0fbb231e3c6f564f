import { isMap, isNode, isScalar, isSeq } from "yaml";
import { isTooComplex, normalizeGlob } from "./globs.ts";
import type { ConfigurationProblem } from "./problem.ts";
import { didYouMean, findName, foldName } from "./spelling.ts";
import type { YamlDocument } from "./yaml-document.ts";

const YES = ["true", "yes", "on", "enabled"];
const NO = ["false", "no", "off", "disabled", "none"];
const MAX_QUOTED_LENGTH = 80;

interface Origin {
  readonly file: string;
  readonly document: YamlDocument;
  readonly problems: ConfigurationProblem[];
}

/** A value in the file. Asked for something that it is not, it records why and gives undefined. */
export class Setting {
  private readonly node: unknown;

  constructor(
    private readonly origin: Origin,
    node: unknown,
    private readonly key = "",
    private readonly line = 1,
  ) {
    this.node = origin.document.resolve(node);
  }

  get isMap(): boolean {
    return isMap(this.node);
  }

  /** Nothing follows the key, as when every line under it is commented out. */
  get isEmpty(): boolean {
    return !isNode(this.node) || ["", "~", "null"].includes(this.text?.toLowerCase() ?? "-");
  }

  /** The truth of `yes`, `Off` and their kin; undefined, and no problem, for any other value. */
  get truth(): boolean | undefined {
    const word = foldName(this.text ?? "");
    if (YES.includes(word)) return true;
    return NO.includes(word) ? false : undefined;
  }

  private get text(): string | undefined {
    if (!isScalar(this.node)) return undefined;
    return typeof this.node.value === "string" ? this.node.value.trim() : "";
  }

  drop(message: string): undefined {
    const { file, problems } = this.origin;
    problems.push({ file, line: this.line, key: this.key, message });
    return undefined;
  }

  boolean(): boolean | undefined {
    return this.truth ?? this.dropExpecting("true or false");
  }

  wholeNumber(): number | undefined {
    const text = this.text ?? "";
    return /^\+?\d{1,9}(\.0+)?$/.test(text) ? Number(text) : this.dropExpecting("a whole number");
  }

  oneOf<Word extends string>(words: readonly Word[]): Word | undefined {
    const text = this.text ?? "";
    const expected = `one of ${words.join(", ")}`;
    return findName(text, words) ?? this.dropExpecting(expected, didYouMean(text, words));
  }

  /** The known keys of a map, under their proper spelling. `kind` is what a key is called. */
  fields<Name extends string>(names: readonly Name[], kind = "key"): Map<Name, Setting> {
    const fields = new Map<Name, Setting>();
    if (!isMap(this.node)) {
      if (!this.isEmpty) this.dropExpecting(`"${kind}: value" lines`);
      return fields;
    }
    for (const { key, value } of this.node.items) {
      const typed = new Setting(this.origin, key).text ?? "?";
      const path = this.key === "" ? shorten(typed) : `${this.key}.${shorten(typed)}`;
      const field = new Setting(this.origin, value, path, this.lineOf(key));
      const name = findName(typed, names);
      if (name === undefined) field.drop(`unknown ${kind}${didYouMean(shorten(typed), names)}`);
      else if (fields.has(name)) field.drop(`already set on line ${fields.get(name)?.line}`);
      else fields.set(name, field);
    }
    return fields;
  }

  /** The items of a list. A single value counts as a list of one. */
  items(): Setting[] {
    if (!isSeq(this.node)) return this.isEmpty ? [] : [this];
    return this.node.items
      .map((item) => new Setting(this.origin, item, this.key, this.lineOf(item)))
      .filter((item) => !item.isEmpty);
  }

  globs(): string[] {
    return this.items().flatMap((item) => item.glob() ?? []);
  }

  glob(): string | undefined {
    const typed = this.textBetweenDoubleQuotes() ?? this.text;
    if (typed === undefined) return this.dropExpecting('a path pattern such as "tests/**"');
    if (isTooComplex(typed)) return this.drop("the pattern is too long or has too many wildcards");
    return normalizeGlob(typed);
  }

  /** YAML would read a tab in `"src\tests"`, where its author means a folder. */
  private textBetweenDoubleQuotes(): string | undefined {
    if (!isScalar(this.node) || this.node.type !== "QUOTE_DOUBLE") return undefined;
    const [start = 0, end = 0] = this.node.range ?? [];
    const source = this.origin.document.text.slice(start + 1, end - 1).trim();
    const hasRealEscapes = /\\(u[\da-f]{4}|\/)/i.test(source);
    return hasRealEscapes ? undefined : source;
  }

  private dropExpecting(expected: string, hint = ""): undefined {
    return this.drop(`expected ${expected}, found ${this.describe()}${hint}`);
  }

  private describe(): string {
    if (this.isEmpty) return "nothing";
    if (this.text !== undefined) return `"${shorten(this.text)}"`;
    return this.isMap ? "a map" : "a list";
  }

  private lineOf(node: unknown): number {
    return isNode(node) ? this.origin.document.lineOf(node) : this.line;
  }
}

function shorten(text: string): string {
  const oneLine = text.replaceAll(/\s+/g, " ");
  return oneLine.length > MAX_QUOTED_LENGTH ? `${oneLine.slice(0, MAX_QUOTED_LENGTH)}…` : oneLine;
}
