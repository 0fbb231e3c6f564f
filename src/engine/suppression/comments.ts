import type { Comment, SourceFile } from "../../syntax/source-file.ts";
import { type Directive, lineScopeOf, regionsOf, type Switch } from "./directive.ts";

const OURS = /(?:\/\/|\/\*)[/*\s]*sharp-edges-ignore(-file)?[:\s]+([\w-]+(?:\s*,\s*[\w-]+)*)(.*)/i;
const RESHARPER = /^\/[/*]\s*ReSharper (disable once|disable|restore)\s+([\w.]+(?:[,\s]+[\w.]+)*)/i;

/** `// sharp-edges-ignore a, b: reason` and `// sharp-edges-ignore-file a`. */
export function ourDirectivesIn(file: SourceFile): Directive[] {
  return file.comments.flatMap((comment) => {
    const [, wholeFile, ids, rest = ""] = OURS.exec(comment.text) ?? [];
    if (ids === undefined) return [];
    const reason = rest.replace(/^[\s:-]+|\*\/$/g, "").trim() || undefined;
    const scope = wholeFile
      ? ({ form: "fileComment", covers: { start: 0, end: Infinity } } as const)
      : ({ form: "comment", ...lineScopeOf(comment, file) } as const);
    return idsOf(ids).map((id) => ({ ...scope, offset: comment.start, id, reason }));
  });
}

/** `// ReSharper disable once A`, and `// ReSharper disable A` up to its `restore`. */
export function resharperDirectivesIn(file: SourceFile): Directive[] {
  const switches: Switch[] = [];
  const singles: Directive[] = [];
  for (const comment of file.comments) {
    const found = resharperSwitchOf(comment);
    if (found?.action === "disable once") {
      const single = { form: "resharper", offset: found.offset } as const;
      singles.push(...found.ids.map((id) => ({ ...single, ...lineScopeOf(comment, file), id })));
    } else if (found) {
      switches.push(found);
    }
  }
  return [...singles, ...regionsOf(switches, "resharper")];
}

function resharperSwitchOf(comment: Comment): Switch | undefined {
  const [, action, list] = RESHARPER.exec(comment.text) ?? [];
  if (action === undefined || list === undefined) return undefined;
  // Ids are parted by commas. Words after a space are a remark: "disable once A all is checked".
  const ids = list.split(",").flatMap((entry) => idsOf(entry).slice(0, 1));
  return { offset: comment.start, action: action.toLowerCase(), ids };
}

function idsOf(list: string): string[] {
  return list.toLowerCase().match(/[\w.-]+/g) ?? [];
}
