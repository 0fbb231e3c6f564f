import { distance } from "fastest-levenshtein";

/** `maxComments`, `MAX_COMMENTS` and `max-comments` are one name. */
export function foldName(typed: string): string {
  return typed
    .normalize("NFKC")
    .toLowerCase()
    .replaceAll(/[\s_-]/g, "");
}

export function findName<Name extends string>(
  typed: string,
  names: readonly Name[],
): Name | undefined {
  const folded = foldName(typed);
  return names.find((name) => foldName(name) === folded);
}

/** The name that was probably meant: one a few edits away, or else one that contains the text. */
function nearestName(typed: string, names: readonly string[]): string | undefined {
  const folded = foldName(typed);
  const allowedEdits = Math.max(2, Math.floor(folded.length / 3));
  const [nearest] = names
    .map((name) => ({ name, edits: distance(folded, foldName(name)) }))
    .filter(({ edits }) => edits <= allowedEdits && edits < folded.length)
    .toSorted((a, b) => a.edits - b.edits);
  if (nearest !== undefined) return nearest.name;
  return folded.length < 4 ? undefined : names.find((name) => foldName(name).includes(folded));
}

/** The end of a sentence about a name that does not exist; empty when nothing is near. */
export function didYouMean(typed: string, names: readonly string[]): string {
  const nearest = nearestName(typed, names);
  return nearest === undefined ? "" : `; did you mean "${nearest}"?`;
}
