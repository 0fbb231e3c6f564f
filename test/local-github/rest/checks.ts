import { z } from "zod";
import { paged } from "../http/paging.ts";
import { created, ok, Refusal, type Reply } from "../http/reply.ts";
import {
  findById,
  parseBody,
  repositoryRoute,
  type RepositoryRequest,
  type Route,
} from "../http/route.ts";
import { annotationJson, checkRunJson } from "../json/checks.ts";
import type { CheckRun } from "../model/check-run.ts";

function textUpTo(bytes: number) {
  return z
    .string()
    .refine((text) => Buffer.byteLength(text) <= bytes, `Only ${bytes} bytes are allowed.`);
}

const annotationSchema = z
  .object({
    path: z.string(),
    start_line: z.int(),
    end_line: z.int(),
    start_column: z.int().optional(),
    end_column: z.int().optional(),
    annotation_level: z.enum(["notice", "warning", "failure"]),
    message: textUpTo(65_536),
    title: z.string().max(255).optional(),
    raw_details: textUpTo(65_536).optional(),
  })
  .refine((note) => note.start_line <= note.end_line, "end_line must not precede start_line.")
  .refine(
    (note) =>
      note.start_line === note.end_line || (note.start_column ?? note.end_column) === undefined,
    "Columns are allowed only on annotations of one line.",
  );

const actionSchema = z.object({
  label: z.string().max(20),
  description: z.string().max(40),
  identifier: z.string().max(20),
});

const updateSchema = z.object({
  name: z.string().min(1).optional(),
  external_id: z.string().optional(),
  details_url: z.url({ protocol: /^https?$/ }).optional(),
  status: z.enum(["queued", "in_progress", "completed"]).optional(),
  // GitHub alone may set `stale`.
  conclusion: z
    .enum(["success", "neutral", "skipped", "failure", "action_required", "cancelled", "timed_out"])
    .optional(),
  started_at: z.iso.datetime({ offset: true }).optional(),
  completed_at: z.iso.datetime({ offset: true }).optional(),
  actions: z.array(actionSchema).max(3).optional(),
  output: z
    .object({
      title: z.string(),
      summary: textUpTo(65_535),
      text: textUpTo(65_535).optional(),
      annotations: z.array(annotationSchema).max(50).default([]),
    })
    .optional(),
});
const createSchema = updateSchema.required({ name: true }).extend({ head_sha: z.string() });

const RUN = "/check-runs/{check_run_id}";

export const checkRoutes: Route[] = [
  repositoryRoute("checks/create", "POST /check-runs", "checks:write", createRun),
  repositoryRoute("checks/get", `GET ${RUN}`, "checks:read", (request) =>
    ok(checkRunJson(request.repository, runOf(request))),
  ),
  repositoryRoute("checks/update", `PATCH ${RUN}`, "checks:write", (request) => {
    const run = runOf(request);
    update(run, parseBody(updateSchema, request.body));
    request.repository.checksChanged.notify();
    return ok(checkRunJson(request.repository, run));
  }),
  repositoryRoute("checks/list-annotations", `GET ${RUN}/annotations`, "checks:read", (request) => {
    const run = runOf(request);
    return paged(request.url, run.annotations, (annotation) =>
      annotationJson(request.repository, run, annotation),
    );
  }),
  repositoryRoute(
    "checks/list-for-ref",
    "GET /commits/{ref}/check-runs",
    "checks:read",
    async (request) => {
      const { repository, param } = request;
      const commit = await repository.findCommit(param("ref"));
      if (!commit) throw new Refusal(422, `No commit found for SHA: ${param("ref")}`);
      return listRuns(
        request,
        repository.checkRuns.filter((run) => run.headSha === commit.sha),
      );
    },
  ),
  repositoryRoute(
    "checks/list-for-suite",
    "GET /check-suites/{check_suite_id}/check-runs",
    "checks:read",
    (request) => {
      const runs = request.repository.checkRuns.filter(
        (run) => String(run.suiteId) === request.param("check_suite_id"),
      );
      if (runs.length === 0) throw new Refusal(404, "Not Found");
      return listRuns(request, runs);
    },
  ),
];

function runOf({ repository, param }: RepositoryRequest): CheckRun {
  return findById(repository.checkRuns, param("check_run_id"));
}

async function createRun({ site, repository, body }: RepositoryRequest): Promise<Reply> {
  const fields = parseBody(createSchema, body);
  const headSha = fields.head_sha;
  const commit = await repository.git.readCommit(headSha);
  if (commit?.sha !== headSha) throw new Refusal(422, `No commit found for SHA: ${headSha}`);
  const run: CheckRun = {
    id: site.nextId(),
    suiteId:
      repository.checkRuns.find((other) => other.headSha === headSha)?.suiteId ?? site.nextId(),
    headSha,
    name: fields.name,
    status: "queued",
    conclusion: null,
    externalId: "",
    detailsUrl: null,
    output: { title: null, summary: null, text: null },
    annotations: [],
    startedAt: new Date(),
    completedAt: null,
  };
  update(run, fields);
  repository.checkRuns.push(run);
  repository.checksChanged.notify();
  return created(checkRunJson(repository, run));
}

function update(run: CheckRun, fields: z.infer<typeof updateSchema>): void {
  const { status, conclusion, output, started_at: startedAt, completed_at: completedAt } = fields;
  if (!conclusion && (status === "completed" || completedAt)) {
    throw new Refusal(422, 'Invalid request.\n\n"conclusion" wasn\'t supplied.');
  }
  run.name = fields.name ?? run.name;
  run.externalId = fields.external_id ?? run.externalId;
  run.detailsUrl = fields.details_url ?? run.detailsUrl;
  if (startedAt) run.startedAt = new Date(startedAt);
  if (conclusion) {
    run.status = "completed";
    run.conclusion = conclusion;
    run.completedAt = new Date(completedAt ?? Date.now());
  } else if (status && run.status !== "completed") {
    // A run that has a conclusion cannot be opened again.
    run.status = status;
  }
  if (output) {
    run.output = {
      title: output.title,
      summary: output.summary,
      text: output.text ?? run.output.text,
    };
    run.annotations.push(...output.annotations);
  }
}

/** Newest first. Unless `filter=all`, only the latest run of each name is listed. */
function listRuns({ site, repository, url }: RepositoryRequest, runs: readonly CheckRun[]): Reply {
  const { check_name: name, status, filter, app_id: appId } = Object.fromEntries(url.searchParams);
  const listed = runs
    .filter((run) => filter === "all" || run === runs.findLast((other) => other.name === run.name))
    .filter((run) => (!name || run.name === name) && (!status || run.status === status))
    .filter(() => !appId || Number(appId) === site.app.id)
    .reverse();
  return paged(url, listed, (run) => checkRunJson(repository, run), "check_runs");
}
