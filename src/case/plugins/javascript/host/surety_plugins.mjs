// Runs a project's JavaScript plugins. Calls and replies pass on descriptor 3, so what a plugin prints is harmless.
import { Socket } from "node:net";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";

const root = process.cwd();
const channel = new Socket({ fd: 3 });
const send = (line) => channel.write(`${line}\n`);
/** By kind, then by name. */
const plugins = new Map();

class Misuse extends Error {
  constructor(message, nextStep) {
    super(message);
    this.nextStep = nextStep;
  }
}

const METHODS = {
  async load(kind, { file }) {
    const module = await import(pathToFileURL(file).href);
    // CommonJS exports arrive as the default.
    const exported = Object.entries({ ...module.default, ...module });
    const functions = exported.filter(
      ([name, value]) => typeof value === "function" && name !== "default" && !name.startsWith("_"),
    );
    plugins.set(kind, new Map(functions));
    return { names: functions.map(([name]) => name).sort(), warnings: [] };
  },

  validate: (kind, { name, configuration }) => plugins.get(kind).get(name)(configuration, { root }),

  async resolve(kind, { name, reference, mostBytes }) {
    const { content, origin = name, markdown } = (await plugins.get(kind).get(name)(reference, { root })) ?? {};
    if (typeof content !== "string" && !(content instanceof Uint8Array))
      throw new Misuse("it gave no content", "make it return { content }, as text or bytes");
    if (typeof origin !== "string" || !["string", "undefined"].includes(typeof markdown))
      throw new Misuse("its origin or markdown is not text", "return them as text, or leave them out");
    const bytes = Buffer.from(content);
    if (bytes.length > mostBytes)
      throw new Misuse(
        `its content is over the limit of ${mostBytes} bytes`,
        "raise limits.remote_bytes in surety.yaml",
      );
    return { content: bytes.toString("base64"), origin, markdown };
  },
};

function failureOf(error) {
  const traceback = String(error?.stack ?? "");
  const [, file, line] = /(\.dotstop_extensions[\\/][^:\n]+):(\d+)/.exec(traceback) ?? [];
  const isModule = error instanceof SyntaxError && /'export'|outside a module/.test(error.message);
  return {
    message: (error instanceof Misuse ? error.message : String(error)).replaceAll(root, "."),
    nextStep: isModule ? "give the file the ending .mjs" : error instanceof Misuse ? error.nextStep : undefined,
    at: file && { file: file.replaceAll("\\", "/"), line: Number(line) },
    traceback,
  };
}

/** JSON would turn NaN into null, and an Error into nothing. */
function carried(_key, value) {
  if (typeof value === "number" && !Number.isFinite(value)) return String(value);
  return value instanceof Error ? { severity: "error", text: String(value) } : value;
}

send("surety-plugin-host 1");
for await (const line of createInterface({ input: channel, crlfDelay: Infinity })) {
  const { kind, method, arguments: given } = JSON.parse(line);
  try {
    send(JSON.stringify({ value: (await METHODS[method](kind, given)) ?? null }, carried));
  } catch (error) {
    send(JSON.stringify({ failure: failureOf(error) }));
  }
}
// A plugin's timer or socket must not keep the host alive.
process.exit(0);
