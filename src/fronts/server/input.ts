import type { IncomingMessage } from "node:http";
import { getDotPath, safeParse, type BaseIssue } from "valibot";
import { messageOf } from "../../core/model/diagnostic.ts";
import { HttpError, type Route } from "./route.ts";

export const MOST_BODY_MIB = 16;
const MOST_BYTES = MOST_BODY_MIB * 1024 * 1024;
const MOST_ISSUES = 5;
const MOST_CHARACTERS = 200;

/** The query of a GET, or else the body, as the route's schema gives it. */
export async function inputOf(route: Route, request: IncomingMessage, query: URLSearchParams): Promise<unknown> {
  const given = route.method === "GET" ? Object.fromEntries(query) : parseBody(await readBody(request));
  if (!route.input) return given;
  const result = safeParse(route.input, given, { abortPipeEarly: true });
  if (result.success) return result.output;
  throw new HttpError(400, result.issues.slice(0, MOST_ISSUES).map(describeIssue).join("\n"));
}

function readBody(request: IncomingMessage): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let length = 0;
    const refuse = (): void => {
      // The rest is dropped as it comes: a caller that is cut off while sending never reads the answer.
      request.removeAllListeners("data").resume();
      chunks.length = 0;
      reject(new HttpError(413, `The request is over the limit of ${MOST_BODY_MIB} MiB.`));
    };
    request.on("data", (chunk: Buffer) => {
      chunks.push(chunk);
      length += chunk.length;
      if (length > MOST_BYTES) refuse();
    });
    request.on("end", () => resolve(Buffer.concat(chunks)));
    request.on("error", () => reject(new HttpError(400, "The request was cut short.")));
    if (Number(request.headers["content-length"]) > MOST_BYTES) refuse();
  });
}

function parseBody(body: Buffer): unknown {
  if (body.length === 0) return {};
  try {
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(body));
  } catch (error) {
    throw new HttpError(400, `The body is not JSON: ${messageOf(error)}`);
  }
}

function describeIssue(issue: BaseIssue<unknown>): string {
  const field = getDotPath(issue) ?? "The request";
  const text = `${field}${complaintOf(issue)}`;
  return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text;
}

function complaintOf({ message, expected, received, type }: BaseIssue<unknown>): string {
  if (received === "undefined") return " is missing";
  if (expected === "never") return " is not a known field";
  if (message.startsWith("must")) return ` ${message}`;
  if (!message.startsWith("Invalid")) return `: ${message}`;
  if (type === "non_empty") return " must not be empty";
  return expected === null ? ` is not valid: ${received}` : ` must be ${expected}, not ${received}`;
}
