import type { Probot } from "probot";
import { classifyFailure, unlessMissing } from "../../github/failures.ts";
import type { Manifest } from "../manifest.ts";
import { ok, problem, type Diagnosis, warning } from "./diagnosis.ts";
import { missingPermissions } from "./permissions.ts";

interface Listed {
  readonly id: number;
  readonly account: { readonly login?: string; readonly slug?: string } | null;
  readonly permissions?: object;
  readonly repository_selection?: string;
  readonly suspended_at?: string | null;
}

export async function* checkInstallations(
  probot: Probot,
  manifest: Manifest,
): AsyncGenerator<Diagnosis> {
  const octokit = await probot.auth();
  let installations: Listed[];
  try {
    installations = await octokit.paginate("GET /app/installations", { per_page: 100 });
  } catch (error) {
    const { reason } = classifyFailure(error);
    yield problem(`The installations cannot be listed (${reason}).`, "Try again.");
    return;
  }
  if (installations.length === 0) {
    yield problem("The App has no installation.", "Choose Install App in the App's settings.");
  }
  for (const installation of installations) yield* checkOne(probot, manifest, installation);
}

async function* checkOne(probot: Probot, manifest: Manifest, installation: Listed) {
  const { id, account, permissions } = installation;
  const owner = account?.login ?? account?.slug ?? String(id);
  const name = `The installation on ${owner}`;
  if (installation.suspended_at) {
    yield problem(
      `${name} is suspended.`,
      `Unsuspend it under GitHub Apps in ${owner}'s settings.`,
    );
    return;
  }
  const missing = permissions ? missingPermissions(manifest, permissions).join(", ") : "";
  yield missing
    ? problem(
        `${name} has not granted ${missing}.`,
        `Once the App asks for it, an owner of ${owner} must approve it under GitHub Apps.`,
      )
    : ok(`${name} has granted every permission.`);
  try {
    yield await checkSharedConfiguration(probot, installation, owner);
  } catch (error) {
    const { reason } = classifyFailure(error);
    yield problem(`${name} cannot be used (${reason}).`, "Check its access, and try again.");
  }
}

/** A repository that is left out of an installation looks just like one that does not exist. */
async function checkSharedConfiguration(probot: Probot, installation: Listed, owner: string) {
  const octokit = await probot.auth(installation.id);
  const request = octokit.request("GET /repos/{owner}/{repo}", { owner, repo: ".github" });
  if (await unlessMissing(request)) return ok(`${owner}/.github can be read.`);
  if (installation.repository_selection === "all") {
    return ok(`${owner} has no .github repository, and so no shared configuration.`);
  }
  return warning(
    `${owner}/.github cannot be read, so a shared configuration there would be ignored.`,
    "If that repository exists, add it to the installation's repositories.",
  );
}
