/** Checks GraphQL requests against GitHub's published schema. */
import { schema as published } from "@octokit/graphql-schema";
import { buildClientSchema, getOperationAST, getVariableValues, parse, validate } from "graphql";
import { lazy } from "../../analyzers/collections.ts";

const schema = lazy(() => buildClientSchema(published.json, { assumeValid: true }));

export function graphqlViolations({ query, variables = {} }): string[] {
  const document = parse(query);
  const definitions = getOperationAST(document)?.variableDefinitions ?? [];
  const errors = [
    ...validate(schema(), document),
    ...(getVariableValues(schema(), definitions, variables).errors ?? []),
  ];
  return errors.map(({ message }) => `POST /graphql: ${message}`);
}
