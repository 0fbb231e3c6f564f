import picocolors from "picocolors";
import { expect, test } from "vitest";
import { terminalPage } from "../../../src/explain/reports/terminal-page.ts";

test("prose is wrapped, code is kept, and markup is gone", () => {
  const markdown = `<!-- generated -->
## Why
A **struct** is copied, as [the standard](https://example.com/s) and [a page](b.md) say.

- Use \`List<T>\` or any other list.

\`\`\`csharp
var line = "is never wrapped, however long";
\`\`\`
`;
  expect(terminalPage(markdown, 30, picocolors.createColors(false))).toBe(`Why

  A struct is copied, as the
  standard
  (https://example.com/s) and
  a page say.

  - Use \`List<T>\` or any other
    list.

    var line = "is never wrapped, however long";
`);
});
