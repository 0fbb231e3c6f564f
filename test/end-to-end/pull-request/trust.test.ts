import { expect, test } from "vitest";
import { linksIn, outsideCode, suggestionIn } from "../../support/markdown.ts";
import { expectReviewedOnce } from "../reviewed-once.ts";
import { catchWith, classWith, HAZARDOUS, MENDED } from "./csharp.ts";
import { conclusionsOf, configured, summaryOf, useStage } from "./stage.ts";

const stage = useStage({ env: { LOG_LEVEL: "trace" } });
const HOSTILE = "``` ` @everyone <img src=x> [click](http://evil.example) -->";

test.each(["mallory", "other-app[bot]"])(
  "our marker in a comment by %s is not ours",
  async (by) => {
    const { repo, pr: first } = await stage.reviewed(HAZARDOUS, {
      base: configured("fail-on: note"),
    });
    const { body } = first.reviewComments[0];
    const pr = await stage.after(repo.openPullRequest({ files: HAZARDOUS, draft: true }));
    const forged = await pr.commentOnLine({ path: "Order.cs", line: 5, body, by });
    pr.resolveThread(forged);

    await stage.after(pr.markReady());
    expect([pr.reviewComments.length, conclusionsOf(pr).at(-1)]).toEqual([2, "failure"]);
    expect(pr.reviews.filter(({ body }) => body.includes("Sharp Edges"))).toHaveLength(1);

    await stage.after(pr.push(MENDED));
    expect(pr.reviewComments.map((comment) => comment.body.includes("Fixed in"))).toEqual([
      false,
      true,
    ]);
  },
);

test("backticks, names and HTML in code, paths and configuration stay text", async () => {
  const members = [
    catchWith(`throw ex; // ${HOSTILE}`),
    `Guid Id() => new Guid(); // sharp-edges-ignore empty-guid: ${HOSTILE}`,
  ];
  const files = { "a`@everyone <img src=x>)](b.cs": classWith("Order", ...members) };
  const { pr } = await stage.reviewed(files, { base: configured(`"${HOSTILE}": 1`) });

  expectReviewedOnce(pr, Object.keys(files));
  const [{ body }] = pr.reviewComments;
  expect(suggestionIn(body)).toBe(`            throw; // ${HOSTILE}\n`);
  expect(summaryOf(pr).match(/@everyone/g).length).toBeGreaterThanOrEqual(3);
  for (const text of [body, pr.reviews[0].body, summaryOf(pr)]) {
    expect(outsideCode(text)).not.toMatch(/@everyone|<img/);
    expect(linksIn(text).filter((url) => new URL(url).hostname !== "127.0.0.1")).toEqual([]);
  }
});

test("no source text or secret is logged, even when GitHub rejects the comment", async () => {
  stage.hub.faults.badGatewayBefore("pulls/create-review");
  const source = classWith("Order", catchWith("throw ex; // launchCodes"));
  const { pr } = await stage.reviewed({ "Order.cs": source });
  expectReviewedOnce(pr);
  expect(pr.reviewComments[0].body).toContain("launchCodes");

  const logs = stage.server.output;
  expect(logs).toContain("502");
  for (const secret of ["launchCodes", stage.hub.env.WEBHOOK_SECRET, "PRIVATE KEY", "ghs_"]) {
    expect(logs).not.toContain(secret);
  }
});
