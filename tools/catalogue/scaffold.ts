import type { Family } from "../../src/engine/rule.ts";

/** The rule, a fixture that fails until the rule is written, and the page, by path. */
export function scaffoldOf(family: Family, id: string): Map<string, string> {
  return new Map([
    [`src/rules/${family}/${id}.ts`, ruleText(family, id)],
    [`test/rules/fixtures/${id}.cs`, FIXTURE],
    [`docs/rules/${id}.md`, PAGE],
  ]);
}

function ruleText(family: Family, id: string): string {
  const name = id.replaceAll(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  return `import { defineRule } from "../../engine/rule.ts";

export const ${name} = defineRule({
  id: "${id}",
  family: "${family}",
  level: "warning",
  summary: "TODO: what goes wrong, in one sentence.",
  on: {},
});
`;
}

const FIXTURE = `class Sample
{
    void Hazard() { }    // expect: "TODO"
    void LookAlike() { } // quiet: TODO
}
`;

const PAGE = `## What happens

~~~csharp bad
Console.WriteLine("TODO: the shortest surprising program");
~~~

Expected:

~~~text expected
TODO
~~~

Output:

~~~text output
TODO
~~~

## Why

TODO: the language's rule in two or three sentences, with a link to its documentation.

## What to write instead

TODO: the remedies, and what each costs.

~~~csharp good
Console.WriteLine("TODO: the same program, mended");
~~~

Output:

~~~text output
TODO
~~~

## When it stays quiet

- TODO: each look-alike, and each case that the rule gives up on.
`.replaceAll("~~~", "```");
