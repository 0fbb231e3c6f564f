import { expect, test } from "vitest";
import { asksForRecheck } from "../../src/github/recheck-command.ts";

test.each([
  "/recheck",
  "  /recheck \r\n",
  "/Recheck",
  "Fixed the configuration.\r\n/recheck\r\nThanks!",
  "> You said\n\n/recheck",
  "```\ncode\n```\n/recheck",
  "- fixed the first\n- and the second\n/recheck",
])("%j asks", (body) => {
  expect(asksForRecheck(body)).toBe(true);
});

test.each([
  "",
  "please /recheck",
  "/recheck please",
  "/rechecked",
  "> /recheck",
  "> > quoted\n> /recheck",
  "`/recheck`",
  "`a\n/recheck\nb`",
  "```\n/recheck\n```",
  "~~~~\n```\n/recheck\n~~~~",
  "```\n/recheck",
  "Try:\n\n    /recheck",
  "- /recheck",
  "# /recheck",
  "<!--\n/recheck\n-->",
  "<pre>\n/recheck\n</pre>",
])("%j does not", (body) => {
  expect(asksForRecheck(body)).toBe(false);
});
