import { describe, expect, test } from "vitest";
import { linksIn, suggestionIn } from "../../support/markdown.ts";
import { catchWith, classWith, emptyGuid, freshGuid, harmless, meter } from "./csharp.ts";
import { HAZARDOUS, MENDED, TALLY } from "./csharp.ts";
import { conclusionsOf, configured, placesOf, summaryOf, useStage } from "./stage.ts";

const stage = useStage();
const order = (...members) => ({ "Order.cs": classWith("Order", ...members) });

describe("a new hazard", () => {
  test("gets one review, whose comment suggests, explains and says how to suppress", async () => {
    const { pr } = await stage.reviewed(order(catchWith("throw ex;")));

    expect(pr.reviews).toMatchObject([{ state: "COMMENTED", commitId: pr.headSha }]);
    expect(placesOf(pr)).toEqual(["Order.cs:10"]);
    const { body } = pr.reviewComments[0];
    expect(suggestionIn(body)).toBe("            throw;\n");
    expect(body).toContain("`// sharp-edges-ignore rethrow-loses-stack`");
    expect(body).toMatch(/<!-- sharp-edges:rethrow-loses-stack:[\da-f]+ -->$/);
    expect(conclusionsOf(pr)).toEqual(["neutral"]);

    const link = linksIn(body).find((url) => url.startsWith(stage.server.url));
    const page = await fetch(link);
    expect([page.status, await page.text()]).toEqual([200, expect.stringContaining("stack trace")]);
  });

  test("is found through a struct in an unchanged file of any name", async () => {
    const { pr } = await stage.reviewed({ "Meter.cs": meter() }, { base: { "Misc.cs": TALLY } });
    expect(placesOf(pr)).toEqual(["Meter.cs:6"]);
    expect(pr.reviewComments[0].body).toContain("`Misc.cs:4`");
    // The fix is on line 5, and a suggestion would replace line 6 with it.
    expect(suggestionIn(pr.reviewComments[0].body)).toBeUndefined();
  });

  test("in old code is commented on the added line that causes it", async () => {
    const base = { "Misc.cs": TALLY, "Meter.cs": meter("", ...harmless(10)) };
    const { pr } = await stage.reviewed(
      { "Meter.cs": meter("readonly ", ...harmless(10)) },
      { base },
    );
    expect(placesOf(pr)).toEqual(["Meter.cs:5"]);
    expect(pr.reviewComments[0].body).toContain("`Meter.cs:16`");

    const suppression = /`(\/\/ sharp-edges-ignore .+?)`/.exec(pr.reviewComments[0].body)[1];
    const suppressed = meter("readonly ", ...harmless(10)).replace(
      "_hits;",
      `_hits; ${suppression}`,
    );
    await stage.after(pr.push({ "Meter.cs": suppressed }));
    expect(conclusionsOf(pr)).toEqual(["success"]);
  });

  test("gets the same suggestion in a file with a BOM and CRLF", async () => {
    const text = `\uFEFF${classWith("Order", catchWith("throw ex;")).replaceAll("\n", "\r\n")}`;
    const { pr } = await stage.reviewed({ "Order.cs": text });
    expect(placesOf(pr)).toEqual(["Order.cs:10"]);
    expect(pr.reviewComments[0].body).toContain("```suggestion\n            throw;\n```");
  });

  test("is commented on the line that git counts, where C# knows more line ends", async () => {
    const { pr } = await stage.reviewed({
      "Mixed.cs": classWith("Mixed", "// One\r// two\u2028// three", emptyGuid()),
      "OldMac.cs": classWith("OldMac", emptyGuid()).replaceAll("\n", "\r"),
    });
    expect(placesOf(pr)).toEqual(["Mixed.cs:6", "OldMac.cs:1"]);
    expect(pr.reviewComments.map(({ body }) => suggestionIn(body))).toEqual([
      `    ${freshGuid()}\n`,
      undefined,
    ]);
  });

  test("in a fork is reviewed, even once the fork is deleted", async () => {
    const { pr } = await stage.reviewed(MENDED, { fork: true });
    stage.hub.webhooks.hold();
    await pr.push(HAZARDOUS);
    pr.deleteFork();
    await stage.after(stage.hub.webhooks.release());
    expect(placesOf(pr)).toEqual(["Order.cs:5"]);
  });
});

describe("no review is posted", () => {
  test("for a hazard that was there before", async () => {
    const { pr } = await stage.reviewed(order(...harmless(1), emptyGuid()), { base: HAZARDOUS });
    expect([pr.reviews, conclusionsOf(pr)]).toEqual([[], ["success"]]);
  });

  test("for a hazard that came from the base branch", async () => {
    const { repo, pr } = await stage.reviewed({ "Cart.cs": classWith("Cart") });
    await repo.commit(HAZARDOUS);
    await stage.after(pr.updateBranch());
    expect([pr.reviews, conclusionsOf(pr)]).toEqual([[], ["success"]]);
  });

  test("for a suppressed hazard, though the check run shows the suppression", async () => {
    const { pr } = await stage.reviewed(
      order("// sharp-edges-ignore empty-guid: a blank", emptyGuid()),
    );
    expect([pr.reviews, conclusionsOf(pr)]).toEqual([[], ["success"]]);
    expect(summaryOf(pr)).toMatch(/Order\.cs:5.*empty-guid.*a blank/);
  });

  test("for a symbolic link or a submodule that is named like C#", async () => {
    const files = {
      "Link.cs": { symlink: "new Guid(" },
      "Module.cs": { submodule: "a".repeat(40) },
    };
    const { pr } = await stage.reviewed(files);
    expect([pr.reviews, conclusionsOf(pr)]).toEqual([[], ["success"]]);
  });
});

describe("a finding is commented once", () => {
  test("however its line moves, its file is renamed or its branch is rebased", async () => {
    const { repo, pr } = await stage.reviewed(HAZARDOUS);
    const moved = classWith("Order", ...harmless(20), emptyGuid());
    await stage.after(pr.push({ "Order.cs": moved }));
    await stage.after(pr.push({ "Order.cs": null, "Sales/Purchase.cs": moved }));
    await repo.commit({ "Cart.cs": classWith("Cart") });
    await stage.after(pr.rebase());

    expect(pr.reviews).toHaveLength(1);
    expect(pr.reviewComments).toMatchObject([{ body: expect.not.stringContaining("Fixed in") }]);
    expect(pr.checkRuns.map((run) => run.conclusion)).toEqual(Array(4).fill("neutral"));
    expect(summaryOf(pr)).toContain("Sales/Purchase.cs:25");
  });

  test("but the same text in another member is another finding", async () => {
    const { pr } = await stage.reviewed(HAZARDOUS);
    await stage.after(pr.push(order(emptyGuid("OtherId"), emptyGuid())));
    expect(pr.reviews).toHaveLength(2);
    expect(pr.reviewComments.at(-1).line).toBe(5);
    expect(pr.reviewComments).toHaveLength(2);
  });
});

describe("a push that removes a finding", () => {
  test("marks its comment, and its return takes the mark off", async () => {
    const { pr } = await stage.reviewed(HAZARDOUS);
    const { body } = pr.reviewComments[0];
    await stage.after(pr.push(MENDED));
    const note = `Fixed in ${pr.headSha.slice(0, 7)}`;
    expect(conclusionsOf(pr)).toEqual(["success"]);

    await stage.after(pr.push({ "Notes.md": "Later." }));
    expect(pr.reviewComments).toMatchObject([
      { body: expect.stringContaining(note), resolved: false },
    ]);

    await stage.after(pr.push(HAZARDOUS));
    expect(pr.reviewComments).toMatchObject([{ body }]);
    expect(conclusionsOf(pr)).toEqual(["neutral"]);
  });

  test("marks it when the file is deleted", async () => {
    const { pr } = await stage.reviewed(HAZARDOUS);
    await stage.after(pr.push({ "Order.cs": null, "Notes.md": "Gone." }));
    expect(pr.reviewComments[0].body).toContain("Fixed in");
  });

  test("resolves the thread with Contents: write, which is no dismissal", async () => {
    const permissions = { ...stage.hub.app.permissions, contents: "write" };
    const repo = await stage.repository(configured("fail-on: warning"), { permissions });
    const pr = await stage.after(repo.openPullRequest({ files: HAZARDOUS }));
    await stage.after(pr.push(MENDED));
    expect(pr.reviewComments).toMatchObject([{ resolved: true }]);

    await stage.after(pr.push(HAZARDOUS));
    expect(pr.reviewComments).toMatchObject([{ resolved: false }]);
    expect(conclusionsOf(pr)).toEqual(["failure"]);
  });

  test("is not assumed when the member no longer parses, or the rule is off", async () => {
    const { repo, pr } = await stage.reviewed(HAZARDOUS);
    await stage.after(pr.push(order("Guid NewId() { return new Guid() + ; }")));
    expect(conclusionsOf(pr)).toEqual(["neutral"]);

    await repo.commit(configured("rules: { empty-guid: off }"));
    await stage.after(pr.push(HAZARDOUS));
    expect(pr.reviewComments[0].body).not.toContain("Fixed in");
  });
});

test("a thread that a person resolved is dismissed", async () => {
  const { pr } = await stage.reviewed(HAZARDOUS, { base: configured("fail-on: warning") });
  expect(conclusionsOf(pr)).toEqual(["failure"]);

  pr.resolveThread(pr.reviewComments[0]);
  await stage.after(pr.push(order(...harmless(5), emptyGuid())));
  expect(pr.reviewComments).toMatchObject([{ resolved: true }]);
  expect(conclusionsOf(pr)).toEqual(["success"]);
  expect(summaryOf(pr)).toMatch(/Dismissed[^#]*Order\.cs:10.*empty-guid/);
});

test("the cap takes the gravest first, counts fixed comments, and lists the rest", async () => {
  const base = { ...configured("max-comments: 2"), "Misc.cs": TALLY };
  const files = {
    "Cart.cs": classWith("Cart", emptyGuid("A"), emptyGuid("B")),
    "Meter.cs": meter(),
  };
  const { pr } = await stage.reviewed(files, { base });
  expect(placesOf(pr).toSorted()).toEqual(["Cart.cs:5", "Meter.cs:6"]);
  expect(summaryOf(pr)).toMatch(/max-comments[^]*Cart\.cs:6.*empty-guid/);

  await stage.after(pr.push({ "Cart.cs": classWith("Cart", freshGuid("A"), emptyGuid("B")) }));
  expect([pr.reviews.length, pr.reviewComments.length]).toEqual([1, 2]);
});

test("the metrics count each comment once as posted, dismissed and fixed", async () => {
  const counts = () =>
    Promise.all(
      ["posted", "dismissed", "fixed"].map((event) =>
        stage.server.metric("comments_total", { rule: "gettype-hidden", event }),
      ),
    );
  const { pr } = await stage.reviewed(order("public new int GetType() => 1;"));
  expect(await counts()).toEqual([1, 0, 0]);

  pr.resolveThread(pr.reviewComments[0]);
  await stage.after(pr.comment("/recheck"));
  await stage.after(pr.comment("/recheck"));
  await stage.after(pr.push(MENDED));
  expect(await counts()).toEqual([1, 1, 1]);
});

test("of two twins in one member, the comment on the one that was mended is marked", async () => {
  const twins = (first) => order(`Guid[] Ids() => [\n${first},\nGuid.Empty,\nnew Guid()];`);
  const { pr } = await stage.reviewed(twins("new Guid()"));
  await stage.after(pr.push(twins("Guid.NewGuid()")));
  expect(pr.reviewComments.map(({ body }) => body.includes("Fixed in"))).toEqual([true, false]);
});

describe("when GitHub refuses the review", () => {
  const files = { ...HAZARDOUS, "Cart.cs": classWith("Cart", emptyGuid()) };

  test("over one comment, the others are posted and that one is listed", async () => {
    const when = (call) => call.body.comments.some(({ path }) => path === "Order.cs");
    stage.hub.faults.status("pulls/create-review", 422, { when, times: Infinity });
    const { pr } = await stage.reviewed(files);
    expect([pr.reviews.length, placesOf(pr)]).toEqual([1, ["Cart.cs:5"]]);
    expect(summaryOf(pr)).toMatch(/refused[^]*Order\.cs:5/);
  });

  test("once, nothing is lost", async () => {
    stage.hub.faults.status("pulls/create-review", 422);
    const { pr } = await stage.reviewed(files);
    expect([pr.reviews.length, pr.reviewComments.length]).toEqual([1, 2]);
  });

  test("because the App holds a pending review, that one is deleted", async () => {
    const { repo, pr } = await stage.reviewed(MENDED);
    await fetch(`${stage.hub.apiUrl}/repos/${repo.fullName}/pulls/${pr.number}/reviews`, {
      method: "POST",
      headers: {
        authorization: `token ${stage.hub.installationToken(repo.installation)}`,
        "content-type": "application/json",
      },
      body: JSON.stringify({ body: "Never submitted" }),
    });
    expect(pr.reviews).toMatchObject([{ state: "PENDING" }]);

    await stage.after(pr.push(files));
    expect(pr.reviews).toMatchObject([{ state: "COMMENTED" }]);
  });

  test("because the conversation is locked, the check run lists everything", async () => {
    const { pr } = await stage.reviewed(MENDED);
    pr.locked = true;
    await stage.after(pr.push(files));
    expect([pr.reviews, conclusionsOf(pr)]).toEqual([[], ["neutral"]]);
    expect(summaryOf(pr)).toMatch(/Cart\.cs:5[^]*Order\.cs:5/);
  });
});
