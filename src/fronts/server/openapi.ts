import { toJsonSchema, type JsonSchema } from "@valibot/to-json-schema";
import * as v from "valibot";
import { diagnostics } from "../../core/protocol/answer-parts.ts";
import { TOKEN_HEADER } from "../../core/protocol/server.ts";
import { withSortedKeys } from "../../core/syntax/yaml/values.ts";
import { MOST_BODY_MIB } from "./input.ts";
import { EVENTS_PATH, type Route } from "./route.ts";

const refusal = (description: string): object => ({
  description,
  content: asJson({ $ref: "#/components/schemas/Refusal" }),
});

const REFUSALS = {
  400: refusal("The input is not valid"),
  403: refusal("The Host or Origin is foreign, the token is wrong, or the path is not open to the browser"),
  413: refusal(`The body is over ${MOST_BODY_MIB} MiB`),
  default: refusal("404: no such thing. 409: the copy is stale. 422: a limit was reached. 503: the server is stopping"),
};

const EVENTS = {
  operationId: "getApiEvents",
  summary: "Hear of changes, as server-sent events",
  security: [],
  responses: {
    200: {
      description: "`case` has the data {revision}, and `file` has {path}. None is replayed after a gap",
      content: { "text/event-stream": { schema: { type: "string" } } },
    },
    403: { $ref: "#/components/responses/403" },
  },
};

export function openApiOf(routes: readonly Route[]): object {
  const paths: Record<string, object> = { [EVENTS_PATH]: { get: EVENTS } };
  for (const route of routes) {
    paths[route.path] = { ...paths[route.path], [route.method.toLowerCase()]: operationOf(route) };
  }
  return {
    openapi: "3.1.0",
    info: { title: "surety serve", version: "1", description: "The routes of Surety's editor, on loopback." },
    paths: withSortedKeys(paths),
    components: {
      schemas: { Refusal: schemaOf(v.object({ error: v.string(), diagnostics: v.optional(diagnostics) })) },
      responses: REFUSALS,
      securitySchemes: {
        token: { type: "apiKey", in: "header", name: TOKEN_HEADER, description: "From the address that serve prints" },
      },
    },
  };
}

function operationOf({ method, path, summary, answer, input, output, token }: Route): object {
  const words = path.match(/\w+/g) ?? [];
  const statuses = Object.keys(REFUSALS).filter((status) => method !== "GET" || status !== "413");
  const schema = output ? schemaOf(output) : { type: "object" };
  return {
    operationId: method.toLowerCase() + words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join(""),
    summary,
    security: token ? [{ token: [] }] : [],
    ...(input && (method === "GET" ? queryOf(schemaOf(input)) : bodyOf(schemaOf(input)))),
    responses: {
      200: { description: answer, content: schema.type === "string" ? { "text/plain": { schema } } : asJson(schema) },
      ...Object.fromEntries(statuses.map((status) => [status, { $ref: `#/components/responses/${status}` }])),
    },
  };
}

function queryOf({ properties = {}, required = [] }: JsonSchema): object {
  const parameters = Object.entries(properties).map(([name, schema]) => ({
    name,
    in: "query",
    required: required.includes(name),
    schema,
  }));
  return { parameters };
}

function bodyOf(schema: JsonSchema): object {
  return { requestBody: { required: true, content: asJson(schema) } };
}

function asJson(schema: object): object {
  return { "application/json": { schema } };
}

/** Checks that are code have no JSON Schema form. */
function schemaOf(definition: v.GenericSchema): JsonSchema {
  const schema = toJsonSchema(definition, { target: "draft-2020-12", typeMode: "input", errorMode: "ignore" });
  delete schema.$schema;
  return schema;
}
