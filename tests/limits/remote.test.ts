import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { Repo } from "../support/repo.ts";
import { expectRefusal, MIB, oneItem, runCapped } from "./capped.ts";

const ZEROS = Buffer.alloc(MIB);

function pour(response: ServerResponse, headers: Record<string, string | number>, chunk: Buffer): void {
  new Readable({
    read() {
      this.push(chunk);
    },
  }).pipe(response.writeHead(200, headers));
}

const ANSWERS: Record<string, (response: ServerResponse) => void> = {
  endless: (response) => pour(response, {}, ZEROS),
  stated: (response) => pour(response, { "content-length": 2 ** 40 }, ZEROS),
  inflating: (response) => pour(response, { "content-encoding": "gzip" }, gzipSync(Buffer.alloc(16 * MIB))),
  silent: () => undefined,
  trickling(response) {
    const timer = setInterval(() => response.write("x"), 20);
    response.on("close", () => clearInterval(timer));
  },
};

const server = createServer((request, response) => ANSWERS[request.url!.slice(1)]!(response));
beforeAll(() => once(server.listen(0, "127.0.0.1"), "listening"));
afterAll(() => {
  server.closeAllConnections();
  server.close();
});

const urlOf = (answer: string) => `http://127.0.0.1:${(server.address() as AddressInfo).port}/${answer}`;
const citing = (answer: string) => Repo.create(oneItem(`references: [{ type: url, url: "${urlOf(answer)}" }]`));

// Without a stated length, the 256 MiB that are allowed have to be held.
test.each([
  ["stated", 160],
  ["endless", 450],
  ["inflating", 450],
])("a remote reference that is %s is refused past 256 MiB", async (answer, mib) => {
  const repo = citing(answer);
  expectRefusal(await runCapped(repo, "refs update", mib), "remote_bytes", 256 * MIB);
  expect(repo.exists(".surety/copies")).toBe(false);
});

test("a module's address has the same limit", async () => {
  const run = await runCapped(Repo.create(oneItem("")), `module add M ${urlOf("stated")} -d needs`);
  expectRefusal(run, "remote_bytes", 256 * MIB);
});

test.each(["silent", "trickling"])("a server that is %s is left when the time is up", async (answer) => {
  const repo = citing(answer).write({ "surety.yaml": "limits: { remote_seconds: 1 }\n" });
  expectRefusal(await runCapped(repo, "refs update"), "remote_seconds", 1);
});
