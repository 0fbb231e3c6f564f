import { expect, test } from "vitest";
import { HAZARDOUS } from "./csharp.ts";
import { conclusionsOf, configured, placesOf, useStage } from "./stage.ts";

const stage = useStage();
const reactionsTo = (comment) => comment.reactions.map(({ content }) => content);

test("the author's /recheck reads the configuration afresh, under any spelling", async () => {
  const { repo, pr } = await stage.reviewed(HAZARDOUS);
  await repo.commit({ ".github/sharp-edges.yaml": "fail-on: warning" });
  const comment = await stage.after(pr.comment("Mended the configuration.\r\n/recheck"));

  expect(reactionsTo(comment)).toEqual(["eyes", "rocket"]);
  expect([pr.reviews.length, conclusionsOf(pr)]).toEqual([1, ["neutral", "failure"]]);
});

test("a writer may ask, in a review thread too", async () => {
  const { repo, pr } = await stage.reviewed(HAZARDOUS);
  repo.collaborators.set("bob", "write");
  const reply = await stage.after(pr.reply(pr.reviewComments[0], "/recheck", { by: "bob" }));
  expect(reactionsTo(reply)).toEqual(["eyes", "rocket"]);
  expect(conclusionsOf(pr)).toHaveLength(2);
});

test("it reviews a draft, and a late event does not skip it again", async () => {
  const { pr } = await stage.reviewed(HAZARDOUS, { draft: true });
  const opened = stage.hub.webhooks.deliveries.at(-1);
  await stage.after(pr.comment("/recheck"));
  await stage.after(stage.hub.webhooks.redeliver(opened));
  expect([placesOf(pr), conclusionsOf(pr)]).toEqual([["Order.cs:5"], ["skipped", "neutral"]]);
});

test("it does not override enabled: false", async () => {
  const { pr } = await stage.reviewed(HAZARDOUS, { base: configured("enabled: false") });
  const comment = await stage.after(pr.comment("/recheck"));
  expect([pr.reviews, conclusionsOf(pr)]).toEqual([[], ["skipped", "skipped"]]);
  expect(reactionsTo(comment)).toEqual(["eyes", "rocket"]);
});

test("readers, strangers, bots, quotes, code and closed pull requests get no answer", async () => {
  const { repo, pr } = await stage.reviewed(HAZARDOUS);
  repo.collaborators.set("rita", "read");
  repo.collaborators.set("helper[bot]", "write");
  const comments = [
    await pr.comment("/recheck", { by: "rita" }),
    await pr.comment("/recheck", { by: "stranger" }),
    await pr.comment("/recheck", { by: "helper[bot]" }),
    await pr.comment("> /recheck"),
    await pr.comment("```\n/recheck\n```"),
  ];
  await stage.after(pr.close());
  comments.push(await stage.after(pr.comment("/recheck")));

  expect(comments.flatMap(reactionsTo)).toEqual([]);
  expect(conclusionsOf(pr)).toHaveLength(1);
});

test("during a review each gets its eyes at once, and its rocket after one more run", async () => {
  const repo = await stage.repository();
  const pause = stage.hub.faults.pause("pulls/create-review");
  const pr = await repo.openPullRequest({ files: HAZARDOUS });
  await pause.reached;
  const comments = [await pr.comment("/recheck"), await pr.comment("/recheck")];
  await stage.hub.until(() => comments.every((comment) => comment.reactions.length > 0));
  expect(comments.flatMap(reactionsTo)).toEqual(["eyes", "eyes"]);

  await pr.push({ "Notes.md": "A push does not make it forget them." });
  pause.resume();
  await stage.server.idle();
  expect(comments.flatMap(reactionsTo)).toEqual(["eyes", "rocket", "eyes", "rocket"]);
  expect(pr.reviews).toHaveLength(1);
});
