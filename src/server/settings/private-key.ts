import { createPrivateKey } from "node:crypto";
import { getPrivateKey } from "@probot/get-private-key";
import type { Environment } from "./environment.ts";
import { wrongSetting } from "./settings-error.ts";

/** The App's key in any of the forms that Probot accepts, proved to be a usable one. */
export function readPrivateKey(env: Environment): string {
  const pem = findKey(env);
  if (pem === null) throw wrongSetting("PRIVATE_KEY", "is not set, nor is PRIVATE_KEY_PATH");
  try {
    const key = createPrivateKey(pem.replace(/^\uFEFF/, ""));
    if (key.asymmetricKeyType === "rsa") {
      return key.export({ type: "pkcs8", format: "pem" }).toString();
    }
  } catch {
    // OpenSSL's own message ("DECODER routines::unsupported") would help nobody.
  }
  throw notAKey(env);
}

function findKey(env: Environment): string | null {
  // `base64` wraps its output, and `docker run --env-file` keeps a value's quotes.
  const unquoted = env.PRIVATE_KEY?.trim().replace(/^(["'])(.*)\1$/s, "$2");
  const key = unquoted?.includes("-----") ? unquoted : unquoted?.replace(/\s/g, "");
  try {
    return getPrivateKey({ env: { PRIVATE_KEY: key, PRIVATE_KEY_PATH: env.PRIVATE_KEY_PATH } });
  } catch {
    if (key) throw notAKey(env);
    if (env.PRIVATE_KEY_PATH) throw wrongSetting("PRIVATE_KEY_PATH", "names no readable file");
    throw wrongSetting("PRIVATE_KEY_PATH", "must say which .pem file is the App's key");
  }
}

function notAKey(env: Environment): Error {
  const name = env.PRIVATE_KEY ? "PRIVATE_KEY" : "PRIVATE_KEY_PATH";
  return wrongSetting(name, "does not give an RSA private key, as in the .pem file from GitHub");
}
