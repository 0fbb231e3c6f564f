import { Ajv, type ErrorObject, type ValidateFunction } from "ajv";
import { fullFormats } from "ajv-formats/dist/formats.js";
import { toJson, type Reply } from "../http/reply.ts";
import type { ApiRequest, Route } from "../http/route.ts";
import type { WebhookEvent } from "../model/webhooks.ts";
import { loadOperation, type Operation, type Schema } from "./description.ts";

type Described = Pick<Route, "operation" | "method" | "template">;

/** Mostly where GitHub is known to send what its description does not allow. */
const FALSE_ALARMS: readonly ((error: ErrorObject) => boolean)[] = [
  // The error of an `if` only repeats those of its branch.
  ({ keyword }) => keyword === "if",
  // One webhook's list of the events that an App may have lacks this one.
  ({ instancePath, data }) => data === "merge_group" && instancePath.includes("/app/events/"),
  // An outdated review comment.
  ({ instancePath, data }) => data === null && /^(\/\d+)?\/line$/.test(instancePath),
  // A pull request whose fork was deleted: github/rest-api-description#161.
  ({ instancePath, data }) => data === null && /^(\/\d+)?\/head\/repo$/.test(instancePath),
  // An installation's account is a user or an enterprise, but is described as both at once.
  ({ instancePath, keyword, parentSchema }) =>
    instancePath.endsWith("/account") &&
    keyword === "required" &&
    parentSchema?.title === "Enterprise",
];

/** Any route may give these errors; the description lists them for some only. */
const GENERAL_ERRORS = new Set([401, 403, 404, 422]);

const options = {
  strict: false,
  allErrors: true,
  verbose: true,
  validateSchema: false,
  meta: false,
  inlineRefs: false,
  logger: false,
  code: { optimize: false },
  formats: fullFormats,
} as const;
const exact = new Ajv(options);
/** Paths and queries carry numbers as text. */
const coercing = new Ajv({ ...options, coerceTypes: true });

const operations = new Map<string, Operation | undefined>();
const validators = new Map<string, ValidateFunction>();

/** What is wrong with a request. A parameter that the description lacks counts: GitHub would ignore it. */
export function checkRequest(
  route: Described,
  { url, body, param }: Pick<ApiRequest, "url" | "body" | "param">,
): string[] {
  const operation = describe(route.operation);
  if (operation?.path !== route.template || operation?.method !== route.method.toLowerCase()) {
    return [`the description has no ${route.operation} at ${route.method} ${route.template}`];
  }
  const { parameters = [], requestBody, components } = operation;
  const inPath = parameters.filter((parameter) => parameter.in === "path");
  const given = {
    ...Object.fromEntries(url.searchParams),
    ...Object.fromEntries(inPath.map(({ name }) => [name, param(name)])),
  };
  const properties = Object.fromEntries(parameters.map(({ name, schema }) => [name, schema]));
  const parameterSchema = { properties, additionalProperties: false, components };
  const problems = validate(coercing, `${route.operation} parameters`, parameterSchema, given).map(
    explain("parameters"),
  );

  const bodySchema = requestBody?.content?.["application/json"]?.schema;
  if (!bodySchema || (body === undefined && !requestBody.required)) return problems;
  const closed = { ...bodySchema, additionalProperties: !bodySchema.properties, components };
  return [
    ...problems,
    ...validate(exact, `${route.operation} body`, closed, body).map(explain("request")),
  ];
}

export function checkReply(route: Described, { status, body }: Reply): string[] {
  const operation = describe(route.operation);
  const response = operation?.responses[status];
  if (!response) {
    return GENERAL_ERRORS.has(status) ? [] : [`the description has no status ${status}`];
  }
  const schema = response.content?.["application/json"]?.schema;
  if (!schema || Buffer.isBuffer(body)) return [];

  const sent: unknown = JSON.parse(toJson(body ?? null));
  return validate(
    exact,
    `${route.operation} ${status}`,
    { ...schema, components: operation.components },
    sent,
  ).map(explain("reply"));
}

/** Webhook schemas are slow to compile, so only the local GitHub's own tests ask for this. */
export function checkWebhook({
  event,
  action,
  payload,
}: Pick<WebhookEvent, "event" | "action" | "payload">): string[] {
  const id = `${event}/${action}`.replaceAll("_", "-");
  const operation = describe(id);
  const schema = operation?.requestBody?.content?.["application/json"]?.schema;
  if (!schema) return [`the description has no webhook ${id}`];
  return validate(
    exact,
    id,
    { ...schema, components: operation.components },
    JSON.parse(toJson(payload)),
  ).map(explain(id));
}

function describe(id: string): Operation | undefined {
  if (!operations.has(id)) operations.set(id, loadOperation(id));
  return operations.get(id);
}

function validate(ajv: Ajv, key: string, schema: Schema, value: unknown): ErrorObject[] {
  const validator = validators.get(key) ?? ajv.compile(schema);
  validators.set(key, validator);
  validator(value);
  return (validator.errors ?? []).filter(
    (error) => !FALSE_ALARMS.some((isFalse) => isFalse(error)),
  );
}

function explain(subject: string): (error: ErrorObject) => string {
  return ({ instancePath, message, params }) =>
    `${subject}${instancePath} ${message} ${JSON.stringify(params)}`;
}
