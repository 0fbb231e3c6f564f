import { fileOf } from "../../../syntax/navigation.ts";
import type { Node } from "../../../syntax/nodes/index.ts";
import { descendantsOf } from "../../../syntax/traversal.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import { lookupTypeName } from "../../scopes/type-names.ts";

// Types as `Type.Name` and `Type.FullName` spell them.

/** A namespace, a type with its arity, and the types nested in it: "Shop.Cart`1+Line". */
const REFLECTED_NAME = /^(?:([\w.]+)\.)?(\w+)(?:`(\d+))?((?:\+\w+(?:`\d+)?)*)$/;

/** The simple name of the type that this text spells, if the code at `at` could name that type. */
export function typeNamedByText(model: Model, at: Node, text: string): string | undefined {
  const [, namespace, name, arity = "0", nesting = ""] = REFLECTED_NAME.exec(text) ?? [];
  if (name === undefined) return undefined;
  if (namespace === undefined && nesting === "") {
    return isSimpleNameOfType(model, at, name, Number(arity)) ? name : undefined;
  }

  let found = model.compilation.types.find(fileOf(at), namespace ?? "", name, Number(arity));
  for (const step of nesting.split("+").slice(1)) {
    const [nestedName = "", nestedArity = "0"] = step.split("`");
    if (found?.kind === "unknown") return undefined;
    found = found?.nestedType(nestedName, Number(nestedArity));
  }
  return found?.kind === "unknown" ? undefined : found?.name;
}

/** The index lists no nested types, so they count where they are in scope or in the same file. */
function isSimpleNameOfType(model: Model, at: Node, name: string, arity: number): boolean {
  const { compilation, repository } = model;
  if (lookupTypeName(compilation, at, name, arity)?.kind === "type") return true;
  const file = fileOf(at);
  const project = repository.projectOf(file.path);
  return (
    repository.typesNamed(name).some(({ path }) => repository.projectOf(path) === project) ||
    typeNamesIn(model, file.root).has(name)
  );
}

const typeNamesIn = question(
  new Set<string>(),
  (_, root: Node) => new Set(descendantsOf(root, "typeDeclaration").map(({ name }) => name)),
);
