import { spellConstant } from "../../bench/oracle/spelling.ts";
import { Model } from "../../src/semantics/model.ts";
import { displayType } from "../../src/semantics/types/display.ts";
import { lineSpan } from "../../src/syntax/lines.ts";
import { descendantsOf, isExpression } from "../../src/syntax/traversal.ts";
import { repositoryOf } from "../support/repository.ts";

/**
 * A line that ends in `// type: int`, `// binds: Math.Max(int, int)` or `// value: 3` says what the
 * model answers for the first expression that starts on it; for `_ = x`, that is `x`.
 */
const ANNOTATION = /\/\/ (type|binds|value):(.*)$/;

const ANSWERS = {
  type: (model, node) => describeType(model.typeOf(node)),
  binds: (model, node) => describeSymbol(model.symbolOf(node)),
  value: (model, node) => spellConstant(model.constantOf(node)) ?? "unknown",
};

export function questionsIn(files) {
  const repository = repositoryOf(files);
  return Object.keys(files)
    .filter((path) => path.endsWith(".cs"))
    .flatMap((path) => questionsInFile(repository, repository.parse(path)));
}

function questionsInFile(repository, file) {
  if (file.unparsedMembers.length > 0) throw new Error(`${file.path} holds a parse error`);
  return file.text.split("\n").flatMap((text, index) => {
    const [annotation, kind, expected] = ANNOTATION.exec(text.trimEnd()) ?? [];
    if (!annotation) return [];
    const node = subjectOn(file, index + 1);
    return {
      line: index + 1,
      code: text.replace(annotation, "").trim(),
      expected: expected.trim(),
      /** A fresh model is asked nothing else first, unless one is given. */
      ask: (model = new Model(repository)) => ANSWERS[kind](model, node),
      repository,
    };
  });
}

function subjectOn(file, line) {
  const { start, end } = lineSpan(file, line);
  const first = descendantsOf(file.root).find(
    (node) => isExpression(node) && node.start >= start && node.start < end,
  );
  return first.kind === "assignment" && first.target.name === "_" ? first.value : first;
}

function describeType(type) {
  return type.kind === "unknown" ? "unknown" : displayType(type);
}

function describeSymbol(symbol) {
  if (symbol.kind === "unknown") return "unknown";
  if (!symbol.owner) return `${symbol.kind} ${symbol.name}`;
  const name = `${symbol.owner.name}.${symbol.name}`;
  if (symbol.kind !== "method" && !symbol.parameters?.length) return name;
  const parameters = symbol.parameters.map(({ refKind, type }) =>
    refKind ? `${refKind} ${displayType(type)}` : displayType(type),
  );
  return `${name}(${parameters.join(", ")})`;
}
