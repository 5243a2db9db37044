/** Checks requests against GitHub's published OpenAPI description. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Ajv } from "ajv";
import addFormats from "ajv-formats";
import { cached } from "../../analyzers/collections.ts";
import { graphqlViolations } from "../../tools/stand-in/graphql-schema.ts";
import type { ApiRequest } from "../../tools/stand-in/server.ts";

interface Parameter {
  $ref?: string;
  name: string;
  in: string;
  schema: object;
}

interface Operation {
  parameters?: Parameter[];
  requestBody?: { content: Record<string, { schema: { properties?: object } }> };
}

const description: {
  paths: Record<string, Record<string, Operation>>;
  components: { parameters: Record<string, Parameter> };
} = JSON.parse(
  readFileSync(createRequire(import.meta.url).resolve("@octokit/openapi/generated/api.github.com.json"), "utf8"),
);

const options = { strict: false, validateSchema: false, logger: false } as const;
const bodies = addFormats.default(new Ajv(options));
const queries = addFormats.default(new Ajv({ ...options, coerceTypes: true }));

// The fewest variables first, so that `pulls/comments/{id}` wins over `pulls/{number}/{x}`.
const templates = Object.keys(description.paths)
  .sort((a, b) => a.split("{").length - b.split("{").length)
  .map((path) => ({ path, pattern: new RegExp(`^${path.replace(/\{[^}]+\}/g, "[^/]+")}$`) }));

const validators = new Map<Operation, ReturnType<typeof compile>>();

/** Given all of the description, Ajv would walk it once for every operation. */
function withRefsResolved(schema: object | undefined): object {
  const resolve = (_, value) =>
    typeof value?.$ref === "string"
      ? value.$ref
          .split("/")
          .slice(1)
          .reduce((part, key) => part[key], description)
      : value;
  return JSON.parse(JSON.stringify(schema ?? {}, resolve));
}

function compile({ parameters = [], requestBody }: Operation) {
  const inQuery = parameters
    .map((parameter) => description.components.parameters[parameter.$ref?.split("/").at(-1) ?? ""] ?? parameter)
    .filter((parameter) => parameter.in === "query");
  const properties = Object.fromEntries(inQuery.map(({ name, schema }) => [name, schema]));
  const schema = requestBody?.content["application/json"]?.schema;
  return {
    query: queries.compile({ type: "object", properties, additionalProperties: false }),
    // A field that the description lacks is most likely misspelt.
    body: bodies.compile({ ...withRefsResolved(schema), additionalProperties: false }),
  };
}

export function violations({ method, path, url, body }: ApiRequest): string[] {
  if (path === "/graphql") return graphqlViolations(body);
  const operation = templates
    .filter(({ pattern }) => pattern.test(path))
    .map((template) => description.paths[template.path]?.[method.toLowerCase()])
    .find(Boolean);
  if (!operation) return [`${method} ${path}: no such operation`];
  const validate = cached(validators, operation, () => compile(operation));
  validate.query(Object.fromEntries(url.searchParams));
  validate.body(body ?? {});
  return [...(validate.query.errors ?? []), ...(validate.body.errors ?? [])].map(
    ({ instancePath, message }) => `${method} ${path}: ${instancePath} ${message}`,
  );
}
