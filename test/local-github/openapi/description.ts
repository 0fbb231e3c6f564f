import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { randomUUID } from "node:crypto";
import { dirname, join } from "node:path";

export type Schema = Record<string, unknown>;

interface Content {
  readonly required?: boolean;
  readonly content?: Record<string, { readonly schema?: Schema } | undefined>;
}

/** One operation of the description, with the named schemas that it refers to. */
export interface Operation {
  readonly method: string;
  readonly path: string;
  readonly parameters?: readonly {
    readonly name: string;
    readonly in: string;
    readonly schema: Schema;
  }[];
  readonly requestBody?: Content;
  readonly responses: Record<string, Content | undefined>;
  readonly components: { readonly schemas: Record<string, Schema> };
}

type Paths = Record<string, Record<string, { readonly operationId?: string }>>;

interface Description {
  readonly paths: Paths;
  readonly "x-webhooks": Paths;
  readonly components: Record<string, Record<string, unknown> | undefined>;
}

const require = createRequire(import.meta.url);
const packageFile = require.resolve("@octokit/openapi/package.json");
const { version } = require(packageFile) as { version: string };

/** Raise it when `extract` changes what it writes. */
const CACHE_FORMAT = 1;
const cacheDirectory = join(
  dirname(packageFile),
  "..",
  "..",
  ".cache",
  "local-github",
  `${version}-${CACHE_FORMAT}`,
);

let description: Description | undefined;

/** The description is 13 MB, so each operation is cut out once and kept on disk for other processes. */
export function loadOperation(id: string): Operation | undefined {
  const file = join(cacheDirectory, `${id.replace("/", ".")}.json`);
  if (existsSync(file)) return JSON.parse(readFileSync(file, "utf8")) as Operation;

  description ??= JSON.parse(
    readFileSync(join(dirname(packageFile), "generated", "api.github.com.json"), "utf8"),
  ) as Description;
  const operation = extract(description, id);
  if (operation) store(file, operation);
  return operation;
}

function store(file: string, operation: Operation): void {
  try {
    mkdirSync(cacheDirectory, { recursive: true });
    const draft = `${file}.${randomUUID()}`;
    writeFileSync(draft, JSON.stringify(operation));
    renameSync(draft, file);
  } catch {
    // Where node_modules is read-only, each process reads the description itself.
  }
}

function extract(
  { paths, "x-webhooks": webhooks, components }: Description,
  id: string,
): Operation | undefined {
  const schemas: Record<string, unknown> = {};

  /** Copies a part, inlining every reference except those to schemas, which may be cyclic. */
  function copy(part: unknown): unknown {
    if (Array.isArray(part)) return part.map(copy);
    if (typeof part !== "object" || part === null) return part;
    if ("$ref" in part && typeof part.$ref === "string") {
      const [, , kind = "", name = ""] = part.$ref.split("/");
      if (kind === "examples") return undefined;
      if (kind !== "schemas") return copy(components[kind]?.[name]);
      if (!(name in schemas)) {
        schemas[name] = {};
        schemas[name] = copy(components.schemas?.[name]);
      }
    }
    return withJsonSchemaNull(
      Object.fromEntries(Object.entries(part).map(([key, value]) => [key, copy(value)])),
    );
  }

  for (const [path, methods] of Object.entries({ ...paths, ...webhooks })) {
    for (const [method, operation] of Object.entries(methods)) {
      if (operation.operationId === id) {
        return {
          ...(copy(operation) as object),
          method,
          path,
          components: { schemas },
        } as Operation;
      }
    }
  }
  return undefined;
}

/** OpenAPI 3.0 says `nullable` where JSON Schema wants a condition. */
function withJsonSchemaNull(schema: Schema): Schema {
  if (typeof schema.nullable !== "boolean") return schema;
  const { nullable, ...rest } = schema;
  return nullable ? { if: { type: "null" }, else: rest } : rest;
}
