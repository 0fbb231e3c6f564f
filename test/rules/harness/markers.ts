import type { Files } from "../../../tools/catalogue/fixtures.ts";

/** A `// expect: "part of the message", related some-mark, other-mark` comment. */
export interface Expectation {
  path: string;
  line: number;
  quotes: string[];
  /** `// expect: note`: a shape that is often meant, of a rule that is no note itself. */
  isNote: boolean;
  related: string[];
}

export interface Markers {
  expectations: Expectation[];
  /** From a mark's name to `path:line`. */
  marks: Map<string, string>;
  quietLines: number;
  options: Record<string, number>;
}

const MARKER =
  /[ \t]*\/\/ (expect|quiet|mark|options)(?::|(?=\s*$|\s+\/\/))(.*?)(?=\s+\/\/ (?:expect|quiet|mark)\b|$)/gm;

/** The rule never sees the markers: to some rules a comment matters. */
export function withoutMarkers(files: Files): Files {
  const entries = Object.entries(files);
  return Object.fromEntries(entries.map(([path, text]) => [path, text.replaceAll(MARKER, "")]));
}

export function markersIn(files: Files): Markers {
  const markers: Markers = { expectations: [], marks: new Map(), quietLines: 0, options: {} };
  for (const [path, text] of Object.entries(files)) {
    text.split("\n").forEach((lineText, index) => {
      for (const [, word, rest] of lineText.matchAll(MARKER)) {
        addMarker(markers, word, rest.trim(), { path, line: index + 1 });
      }
    });
  }
  return markers;
}

function addMarker(markers: Markers, word: string, rest: string, { path, line }): void {
  const place = `${path}:${line}`;
  if (word === "expect") {
    markers.expectations.push({ path, line, ...parseExpectation(rest, place) });
  } else if (word === "quiet") {
    if (!rest) throw new Error(`${place}: a quiet line says why it is quiet`);
    markers.quietLines += 1;
  } else if (word === "mark") {
    for (const name of listOf(rest)) {
      if (markers.marks.has(name)) throw new Error(`${place}: the mark "${name}" is taken`);
      markers.marks.set(name, place);
    }
  } else {
    const pairs = listOf(rest).map((pair) => pair.split("="));
    for (const [name, value] of pairs) markers.options[name] = Number(value);
  }
}

function parseExpectation(text: string, place: string) {
  const QUOTE = /"((?:\\.|[^"\\])*)"/g;
  const quotes = [...text.matchAll(QUOTE)].map(([, quote]) => quote.replaceAll(/\\(["\\])/g, "$1"));
  const words = listOf(text.replaceAll(QUOTE, ""));
  const isNote = words[0] === "note";
  const [word, ...related] = words.slice(isNote ? 1 : 0);
  if (word !== undefined && word !== "related") {
    throw new Error(`${place}: write // expect: "part of the message", related some-mark`);
  }
  return { quotes, isNote, related };
}

function listOf(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}
