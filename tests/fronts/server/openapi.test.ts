import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "@jest/globals";
import { Ajv2020 } from "ajv/dist/2020.js";
import { ROUTES } from "../../../src/fronts/server/routes.ts";
import { Repo } from "../../support/repo.ts";
import { serve, type Server } from "../../support/server.ts";

type Content = Record<string, { schema: object }>;
interface Operation {
  operationId: string;
  security: unknown[];
  requestBody?: { content: Content };
  responses: { 200: { content: Content } };
}

const document = JSON.parse(readFileSync("schemas/openapi.json", "utf8")) as {
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: { Refusal: object } };
};
const operations = Object.entries(document.paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, operation]) => ({ route: `${method.toUpperCase()} ${path}`, ...operation })),
);

function faultsOf(schema: object, value: unknown) {
  const check = new Ajv2020({ strictTuples: false }).compile(schema);
  return check(value) ? [] : check.errors;
}

let server: Server;
beforeAll(async () => {
  const repo = Repo.copyOf("fixtures/infusion-pump");
  repo.commit();
  server = await serve(repo);
});

test("the stored document is the one that is served, and has every route once", async () => {
  expect((await server.get("/openapi.json")).body).toEqual(document);
  const routes = [...ROUTES.map(({ method, path }) => `${method} ${path}`), "GET /api/events"];
  expect(operations.map(({ route }) => route).toSorted()).toEqual(routes.toSorted());
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(routes.length);
});

test("each schema in it is valid", () => {
  const ajv = new Ajv2020();
  for (const { route, requestBody, responses } of operations) {
    for (const { schema } of [requestBody?.content ?? {}, responses[200].content].flatMap((c) => Object.values(c))) {
      expect([route, ajv.validateSchema(schema)]).toEqual([route, true]);
    }
  }
});

test("answers are as it says", async () => {
  const name = "PUMP-SAFE";
  const { version } = (await server.get(`/api/item?name=${name}`)).body;
  const calls: [path: string, body?: object][] = [
    ["/testcheck"],
    ["/api/case"],
    [`/api/item?name=${name}`],
    ["/api/what-if", { scores: [[name, 0.1]] }],
    ["/api/preview", { name, reference: { type: "file", path: ".dotstop.dot" } }],
    ["/api/edit", { edit: { kind: "reword", name, text: "It stops." }, seen: [{ name, version }] }],
    ["/api/queue"],
    ["/api/changes"],
    ["/api/validators/cancel", {}],
    ["/api/gsn", { path: "a.gsn.yaml", text: "G1:\n  text: Safe\n  undeveloped: true\n" }],
    ["/api/file?path=new.apx"],
    ["/api/computeBAF", { content: "arg(a).", semantics: "grounded" }],
  ];
  for (const [path, body] of calls) {
    const answer = await (body ? server.post(path, body) : server.get(path));
    const { content } = document.paths[path.split("?")[0]!]![body ? "post" : "get"]!.responses[200];
    const { schema } = content[answer.headers.get("content-type")!.split(";")[0]!]!;
    expect([path, answer.status, faultsOf(schema, answer.body)]).toEqual([path, 200, []]);
  }
  const refused = await server.get("/api/file?path=surety.yaml");
  expect(refused.body).toHaveProperty("diagnostics");
  expect(faultsOf(document.components.schemas.Refusal, refused.body)).toEqual([]);
});
