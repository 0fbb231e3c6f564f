import { Octokit } from "@octokit/core";
import { expect, test } from "vitest";
import { Suspensions } from "../../src/server/webhooks/suspensions.ts";

const LONG_AGO = "2020-01-01T00:00:00Z";

function whereGitHubAnswers(status: number, body: object) {
  const fetch = () => Promise.resolve(Response.json(body, { status }));
  return new Suspensions(new Octokit({ request: { fetch } }));
}

test("fresh news is believed, unless that installation was seen to be unsuspended", async () => {
  const suspensions = whereGitHubAnswers(200, { suspended_at: null });
  suspensions.noteLifted(2);
  const now = new Date().toISOString();
  expect(await suspensions.isInForce(1, now)).toBe(true);
  expect(await suspensions.isInForce(2, now)).toBe(false);
});

test.each([
  [200, { suspended_at: LONG_AGO }, true],
  [200, { suspended_at: null }, false],
  [404, {}, true],
  [502, {}, false],
])("old news is checked: %i %j means %s", async (status, body, expected) => {
  expect(await whereGitHubAnswers(status, body).isInForce(1, LONG_AGO)).toBe(expected);
});
