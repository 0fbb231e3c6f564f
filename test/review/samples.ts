import { onlyRules } from "../support/snapshots.ts";

export const policy = await onlyRules("empty-guid", "readonly-struct-mutated");

/** A class whose members start on line 3. */
export const type = (name: string, ...lines: string[]) =>
  `class ${name}\n{\n${lines.map((line) => `    ${line}\n`).join("")}}\n`;

export const hazard = (method: string) => `Guid ${method}() => new Guid();`;
export const harmless = (method: string) => `Guid ${method}() => Guid.NewGuid();`;
export const filler = (count: number) => Array.from({ length: count }, (_, n) => `int _f${n};`);

export const TALLY = type("Tally", "int _count;", "public void Add() => _count++;").replace(
  "class",
  "struct",
);
export const meter = (modifier: string, name = "Meter") =>
  type(name, `${modifier} Tally _hits;`, ...filler(10), "void Hit() => _hits.Add();");

export const TOO_LARGE = `// ${"x".repeat(1024 * 1024)}\n`;

export const placesOf = ({ findings }) => findings.map(({ path, line }) => `${path}:${line}`);
