/** A class whose members start on line 5. */
export function classWith(name: string, ...members: string[]): string {
  const body = members.flatMap((member) => member.split("\n")).map((line) => `    ${line}`);
  return ["using System;", "", `class ${name}`, "{", ...body, "}", ""].join("\n");
}

export const emptyGuid = (name = "NewId") => `Guid ${name}() => new Guid();`;
export const freshGuid = (name = "NewId") => `Guid ${name}() => Guid.NewGuid();`;

export const harmless = (count: number) =>
  Array.from({ length: count }, (_, index) => `int Get${index}() => ${index};`);

/** The statement is on the sixth line. */
export const catchWith = (statement: string) => `void Save(Action write)
{
    try { write(); }
    catch (Exception ex)
    {
        ${statement}
    }
}`;

export const HAZARDOUS = { "Order.cs": classWith("Order", emptyGuid()) };
export const MENDED = { "Order.cs": classWith("Order", freshGuid()) };

export const TALLY = `struct Tally
{
    int _count;
    public void Add() => _count++;
}
`;

/** With `readonly`, the call on line 6 changes a copy. Only the declaration of `Tally` tells. */
export const meter = (modifier = "readonly ", ...between: string[]) =>
  classWith("Meter", `${modifier}Tally _hits;`, ...between, "void Hit() => _hits.Add();");
