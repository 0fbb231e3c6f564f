import type { Family } from "../engine/rule.ts";

/** What the rules of each family have in common, for the indexes. */
export const FAMILY_THEMES: Readonly<Record<Family, string>> = {
  nulls: "Nulls that get past a check, and checks that cannot see one.",
  initialization: "Objects that are used before they are what they look like.",
  structs: "Copies that take a change meant for the original.",
  types: "Type tests, overloads and reflection that answer another question.",
  numbers: "Arithmetic, rounding and flags with rules of their own.",
  sequences: "Queries that run later, or more often, than they read.",
  exceptions: "Failures that are lost, disguised or never checked.",
  concurrency: "Work that nobody waits for, and locks that exclude nobody.",
  slips: "One wrong token in code that still compiles.",
  compatibility: "Changes that break callers who have not been rebuilt.",
};
