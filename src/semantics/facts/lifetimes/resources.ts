import { ancestorsOf, enclosingFunction, hasModifier } from "../../../syntax/navigation.ts";
import type { LocalDeclaration, Node } from "../../../syntax/nodes/index.ts";
import { placeOf, type Place } from "../../flow/places.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";

export interface Resource {
  readonly place: Place;
  /** The variable's declaration, or the expression of `using (x)`. */
  readonly at: Node;
}

/** What the `using` statements and declarations of a function dispose when this statement leaves it. */
export function resourcesAround(model: Model, statement: Node): Resource[] {
  return ancestorsOf(statement, enclosingFunction(statement))
    .flatMap((outer): readonly Node[] => {
      if (outer.kind === "using") {
        const { resource } = outer;
        if (resource.kind === "localDeclaration") return resource.variables;
        return [resource.kind === "assignment" ? resource.target : resource];
      }
      if (outer.kind !== "block") return [];
      return usingDeclarationsIn(model, outer)
        .filter(({ end }) => end <= statement.start)
        .flatMap(({ variables }) => variables);
    })
    .flatMap((at) => {
      const place = placeOf(model, at);
      return place ? { place, at } : [];
    });
}

const usingDeclarationsIn = question([], (_, block: Node): readonly LocalDeclaration[] =>
  (block.kind === "block" ? block.statements : [])
    .filter((statement) => statement.kind === "localDeclaration")
    .filter((declaration) => hasModifier(declaration, "using")),
);
