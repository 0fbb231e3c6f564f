import { randomBytes } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { close, createReplyServer, listen, type Reply } from "../http.ts";
import { readManifest } from "../manifest.ts";
import { createFetch } from "../network.ts";
import { type Environment, readEnvironment } from "../settings/environment.ts";
import { githubAddresses } from "../settings/github-host.ts";
import { readPort } from "../settings/settings.ts";
import { checkRoomForEnvFile, saveSettings } from "./env-file.ts";
import { problemPage, registeredPage, registrationPage } from "./pages.ts";
import {
  destinationOf,
  exchangeCode,
  type RegisteredApp,
  registrationUrl,
} from "./registration.ts";

interface SetupOptions {
  readonly url: string;
  readonly org?: string | undefined;
  readonly print: (line: string) => void;
}

const LOOPBACK = "127.0.0.1";
/** What setup needed to reach GitHub, the server will need too. */
const CARRIED_OVER = ["GHE_HOST", "GHE_PROTOCOL", "HTTPS_PROXY", "NO_PROXY", "NODE_EXTRA_CA_CERTS"];

/** Registers the App by GitHub's manifest flow, and writes its credentials to `.env`. */
export async function setup({ url, org, print }: SetupOptions): Promise<void> {
  const destination = destinationOf(url);
  checkRoomForEnvFile();
  const env = readEnvironment();
  const github = githubAddresses(env);
  const fetch = createFetch(env);
  const state = randomBytes(24).toString("hex");
  const action = `${registrationUrl(github, org)}?state=${state}`;
  const hook = { url: destination.webhookUrl, active: true };
  const manifest = { ...readManifest(), url: destination.homepage, hook_attributes: hook };

  async function finish(code: string): Promise<Reply> {
    let app: RegisteredApp;
    try {
      app = await exchangeCode(code, github, fetch);
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      const problem = `The App's credentials could not be fetched: ${cause}. Reload the page within an hour to try again.`;
      print(problem);
      return problemPage(502, problem);
    }
    saveSettings({ ...credentialsOf(app), ...destination.settings, ...carriedOver(env) }, print);
    if (!app.webhook_secret) {
      print("GitHub made no webhook secret. Set one in the App's settings, and as WEBHOOK_SECRET.");
    }
    const installUrl = app.html_url ? `${app.html_url}/installations/new` : github.web;
    print(`Start the server, install the App at ${installUrl} and run \`sharp-edges doctor\`.`);
    void close(server);
    return registeredPage(installUrl);
  }

  async function answer(request: IncomingMessage): Promise<Reply> {
    const { host = "" } = request.headers;
    // Any other name is a foreign site that has pointed itself at loopback to read the state.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(host)) return problemPage(403, "Wrong host.");
    const { pathname, searchParams } = new URL(request.url ?? "/", `http://${host}`);
    if (pathname === "/") {
      return registrationPage(action, { ...manifest, redirect_url: `http://${host}/registered` });
    }
    if (pathname !== "/registered") return problemPage(404, "Not found.");
    const code = searchParams.get("code");
    if (code && searchParams.get("state") === state) return finish(code);
    return problemPage(400, "This link does not belong to the setup that is running.");
  }

  const server = createReplyServer(answer, (error) => print(`A request failed: ${String(error)}`));
  const port = await listen(server, readPort(env), LOOPBACK).catch(() =>
    listen(server, 0, LOOPBACK),
  );
  print(`To register the App, open http://${LOOPBACK}:${port}/ in a browser.`);
  await new Promise((resolve) => server.once("close", resolve));
}

function credentialsOf(app: RegisteredApp): Environment {
  return { APP_ID: String(app.id), WEBHOOK_SECRET: app.webhook_secret ?? "", PRIVATE_KEY: app.pem };
}

function carriedOver(env: Environment): Environment {
  return Object.fromEntries(CARRIED_OVER.map((name) => [name, env[name]]));
}
