import type { Query, QueryClause, Variable } from "../../syntax/nodes/index.ts";
import { UNKNOWN } from "../answers.ts";
import { enumerableOf, libraryType } from "../types/built-in.ts";
import { derivesFrom } from "../types/hierarchy.ts";
import { elementTypeOf } from "../types/shapes.ts";
import type { Type } from "../types/types.ts";
import type { Binder } from "./binder.ts";

/** Query syntax over `IEnumerable<T>` and `IQueryable<T>`; other providers are unknown. */
export function typeOfQuery(binder: Binder, query: Query): Type {
  const [first] = query.clauses;
  const last = query.clauses.at(-1);
  if (first?.kind !== "fromClause" || !last) return UNKNOWN;

  const source = binder.typeOf(first.source);
  const element = elementAfter(binder, last);
  const ordered = endsOrdered(query) ? "Ordered" : "";
  if (derivesFrom(source, "System.Linq.IQueryable") === "yes") {
    return libraryType(`System.Linq.I${ordered}Queryable\`1`, element);
  }
  const isOwnProvider = derivesFrom(source, "System.Linq.ParallelQuery") === "yes";
  if (isOwnProvider || derivesFrom(source, "System.Collections.IEnumerable") !== "yes") {
    return UNKNOWN;
  }
  return ordered ? libraryType("System.Linq.IOrderedEnumerable`1", element) : enumerableOf(element);
}

/** A closing `select x` of the only range variable is dropped, which leaves the `orderby` last. */
function endsOrdered({ clauses }: Query): boolean {
  const last = clauses.at(-1);
  if (last?.kind !== "selectClause" || clauses.at(-2)?.kind !== "orderByClause") return false;
  const start = Math.max(
    clauses.findLastIndex((clause) => clause.kind === "intoClause"),
    0,
  );
  const [only, another] = clauses.slice(start).filter((clause) => "variable" in clause);
  return !another && last.value.kind === "name" && last.value.name === only?.variable.name;
}

function elementAfter(binder: Binder, clause: QueryClause | undefined): Type {
  if (clause?.kind === "selectClause") return binder.typeOf(clause.value);
  if (clause?.kind !== "groupClause") return UNKNOWN;
  const parts = [clause.key, clause.value].map((part) => binder.typeOf(part));
  return libraryType("System.Linq.IGrouping`2", ...parts);
}

export function typeOfRangeVariable(binder: Binder, variable: Variable, clause: QueryClause): Type {
  switch (clause.kind) {
    case "fromClause":
    case "joinClause": {
      const element = clause.type
        ? binder.compilation.resolveType(clause.type)
        : elementTypeOf(binder.typeOf(clause.source));
      return variable === clause.variable ? element : enumerableOf(element);
    }
    case "letClause":
      return binder.typeOf(clause.value);
    default: {
      const clauses = clause.parent?.kind === "query" ? clause.parent.clauses : [];
      return elementAfter(binder, clauses[clauses.indexOf(clause) - 1]);
    }
  }
}
