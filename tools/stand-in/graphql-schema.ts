/** Checks GraphQL requests against GitHub's published schema. */
import { createRequire } from "node:module";
import { lazy } from "../../analyzers/collections.ts";
import { assetPath } from "../../src/files/assets.ts";

export interface GraphqlRequest {
  query: string;
  variables?: { repo?: string; number?: number; after?: string | null; threadId?: string } & Record<string, unknown>;
}

// Both are slow to load, and most users of the stand-in need neither.
const load = createRequire(import.meta.url);
const graphql = lazy((): typeof import("graphql") => load("graphql"));
const schema = lazy(() =>
  graphql().buildClientSchema(load(assetPath("node_modules", "@octokit", "graphql-schema", "schema.json")), {
    assumeValid: true,
  }),
);

export function graphqlViolations({ query, variables = {} }: GraphqlRequest): string[] {
  const { getOperationAST, getVariableValues, parse, validate } = graphql();
  const document = parse(query);
  const definitions = getOperationAST(document)?.variableDefinitions ?? [];
  const errors = [
    ...validate(schema(), document),
    ...(getVariableValues(schema(), definitions, variables).errors ?? []),
  ];
  return errors.map(({ message }) => `POST /graphql: ${message}`);
}
