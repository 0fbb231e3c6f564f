import type { ProbotOctokit } from "probot";
import { classifyFailure, statusOf } from "../../github/failures.ts";
import type { Manifest } from "../manifest.ts";
import type { Settings } from "../settings/settings.ts";
import { ok, problem, type Diagnosis, warning } from "./diagnosis.ts";
import { missingEvents, missingPermissions } from "./permissions.ts";

const PERMISSIONS_PAGE = "in the App's settings, under Permissions & events";

/** Checks the App's registration. Returns whether GitHub can be asked anything more. */
export async function* checkApp(
  octokit: ProbotOctokit,
  settings: Settings,
  manifest: Manifest,
): AsyncGenerator<Diagnosis, boolean> {
  let app;
  try {
    app = (await octokit.request("GET /app")).data;
  } catch (error) {
    yield explainFailure(error, settings);
    return false;
  }
  if (typeof app?.id !== "number") {
    yield problem(`${settings.github.api} does not answer as GitHub's API.`, "Check GHE_HOST.");
    return false;
  }
  yield ok(`The API at ${settings.github.api} accepts the key of ${app.slug ?? app.name}.`);

  const permissions = missingPermissions(manifest, app.permissions).join(", ");
  yield permissions
    ? problem(`The App lacks permissions: ${permissions}.`, `Add them ${PERMISSIONS_PAGE}.`)
    : ok("The App has every permission that it needs.");

  const events = missingEvents(manifest, app.events).join(", ");
  yield events
    ? problem(`The App is not subscribed to events: ${events}.`, `Tick them ${PERMISSIONS_PAGE}.`)
    : ok("The App is subscribed to every event that it needs.");

  yield* checkLastDelivery(octokit, settings);
  return true;
}

function explainFailure(error: unknown, { appId, github }: Settings): Diagnosis {
  const status = statusOf(error);
  const { reason } = classifyFailure(error);
  if (status === 401) {
    return problem(
      `GitHub does not accept the private key for App ${appId} (${reason}).`,
      "Check APP_ID, PRIVATE_KEY and this machine's clock, or generate a key in the App's settings.",
    );
  }
  if (status === 404) {
    return problem(`${github.api} knows no App ${appId}.`, "Check APP_ID and GHE_HOST.");
  }
  return problem(
    `The API at ${github.api} cannot be reached (${reason}).`,
    "Check GHE_HOST, HTTPS_PROXY and NO_PROXY; for a certificate of your own, NODE_EXTRA_CA_CERTS.",
  );
}

/** The newest delivery is the only evidence that GitHub can reach us, with the right secret. */
async function* checkLastDelivery(octokit: ProbotOctokit, settings: Settings) {
  const reply = await octokit
    .request("GET /app/hook/deliveries", { per_page: 1 })
    .catch(() => undefined);
  const status = reply?.data[0]?.status_code;
  if (status === undefined) return;
  if (status >= 200 && status < 300) {
    yield ok("The last webhook was delivered.");
  } else if (status === 401) {
    yield warning(
      "The last webhook was refused for its signature.",
      "Make WEBHOOK_SECRET the same as the secret in the App's settings.",
    );
  } else {
    yield warning(
      `The last webhook was not delivered (status ${status}).`,
      `Start the server, and check that the App's webhook URL leads to its ${settings.webhookPath}.`,
    );
  }
}
