import type { GraphQLError, GraphQLFieldResolver, GraphQLSchema } from "graphql";
import { z } from "zod";
import { requireToken } from "../http/credentials.ts";
import { ok, Refusal } from "../http/reply.ts";
import { parseBody, siteRoute, type Route } from "../http/route.ts";
import { QueryError } from "./query-error.ts";
import { rootNode } from "./root.ts";

interface GraphqlOptions {
  /** Whether queries are validated before they run. */
  readonly checking: boolean;
  readonly report: (problem: string) => void;
}

const requestSchema = z.object({
  query: z.string(),
  variables: z.record(z.string(), z.unknown()).nullish(),
  operationName: z.string().nullish(),
});

let publishedSchema: Promise<GraphQLSchema> | undefined;

async function loadSchema(): Promise<GraphQLSchema> {
  const [{ buildClientSchema }, { schema }] = await Promise.all([
    import("graphql"),
    import("@octokit/graphql-schema"),
  ]);
  return buildClientSchema(schema.json as Parameters<typeof buildClientSchema>[0], {
    assumeValid: true,
  });
}

export function graphqlRoute({ checking, report }: GraphqlOptions): Route {
  return siteRoute("graphql", "POST /api/graphql", async (request) => {
    const rootValue = rootNode(request.site, requireToken(request.caller));
    const {
      query,
      variables: variableValues,
      operationName,
    } = parseBody(requestSchema, request.body);
    const { execute, parse, validate } = await import("graphql");
    const schema = await (publishedSchema ??= loadSchema());

    const run = async () => {
      const document = parse(query);
      const errors = checking ? validate(schema, document) : [];
      if (errors.length > 0) return { errors };
      return execute({ schema, document, rootValue, variableValues, operationName, fieldResolver });
    };
    const result = await run().catch((syntaxError: GraphQLError) => ({ errors: [syntaxError] }));

    const errors = result.errors?.map((error) => {
      const type = typeOf(error.originalError);
      if (!type) report(error.message);
      return { type, ...error.toJSON() };
    });
    return ok({ ...result, errors });
  });
}

/** Undefined for an error that a correct query never gets. */
function typeOf(error: Error | undefined): string | undefined {
  if (error instanceof Refusal) return "FORBIDDEN";
  return error instanceof QueryError ? error.type : undefined;
}

/** A field that is not modelled fails loudly: as a null, it would pass for GitHub's answer. */
const fieldResolver: GraphQLFieldResolver<Record<string, unknown>, unknown> = (
  node,
  args,
  _context,
  info,
) => {
  if (!(info.fieldName in node)) {
    throw new Error(`The local GitHub lacks ${info.parentType.name}.${info.fieldName}`);
  }
  const value = node[info.fieldName];
  return typeof value === "function" ? (value as (args: unknown) => unknown)(args) : value;
};
