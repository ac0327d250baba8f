import * as v from "valibot";
import { fail, failOnAny } from "../../core/model/diagnostic.ts";
import { COMBINES } from "../../core/model/item.ts";
import { DEFAULT_LIMITS, FIXED_LIMITS, type Limits } from "../../core/model/limits.ts";
import { foldName } from "../../core/model/name.ts";
import { closedMap, mapOf } from "../../core/model/schema-maps.ts";
import { described } from "../../core/model/schema-parts.ts";
import { validate } from "../../core/model/validate.ts";
import { decodeText } from "../../core/syntax/text.ts";
import { lostEntries } from "../../core/syntax/yaml/lost-entries.ts";
import { placeIn, readYaml } from "../../core/syntax/yaml/read.ts";
import { isRecord } from "../../core/syntax/yaml/values.ts";

const SETTINGS_VERSION = 1;

/** Settings written on Windows hold everywhere. */
const slashed = (path: string): string => path.replaceAll("\\", "/");

const text = v.pipe(v.string(), v.nonEmpty());
const seconds = v.pipe(v.number(), v.gtValue(0), v.maxValue(2_000_000));
const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const commandLine = v.pipe(
  v.array(v.pipe(v.string(), v.regex(/^[^\0]*$/)), "must be a list of a program and its arguments"),
  v.nonEmpty(),
  // The arguments are the program's to read.
  v.transform((words) => words.map((word, at) => (at === 0 ? slashed(word) : word))),
);
// YAML reads a bare `off` as false.
const severity = v.union([v.picklist(["error", "warning", "off"]), v.literal(false)], "must be error, warning or off");

const MINIMUM = "must be a number from 0 to 1, or a map with score, low or both";
const least = v.pipe(v.number(MINIMUM), v.minValue(0, MINIMUM), v.maxValue(1, MINIMUM));
const minimum = v.union(
  [least, closedMap({ score: least, low: v.optional(least) }), closedMap({ low: least })],
  MINIMUM,
);

const folders = v.array(v.pipe(text, v.transform(slashed)));
const pathTo = (description: string) => v.pipe(described(text, description), v.transform(slashed));

const moduleRequest = closedMap({
  source: v.pipe(
    described(text, "An artifact file, an HTTP(S) address, a git+ address, or a folder with its own graph."),
    v.transform((source) => (/^(?:git\+|https?:)/i.test(source) ? source : slashed(source))),
  ),
  version: v.optional(
    v.pipe(v.string('must be a range in quotes, such as "1.2"'), v.nonEmpty(), v.description("A semver range.")),
  ),
  path: v.optional(pathTo("The artifact's path in each tag.")),
  asset: v.optional(described(text, "The address of a release file, with {version} in it.")),
  token: v.optional(described(text, "The environment variable that holds the token for an address.")),
  dir: pathTo("The folder for new needs."),
});

function limit(name: keyof Limits, description: string, schema: v.GenericSchema<number> = count) {
  return v.optional(v.pipe(schema, v.description(description)), DEFAULT_LIMITS[name]);
}

const limits = closedMap({
  items: limit("items", "The most items in a graph."),
  links: limit("links", "The most links in a graph."),
  item_bytes: limit("item_bytes", "The largest item file."),
  // Deeper than this, the parser would run out of stack.
  yaml_depth: limit("yaml_depth", "The deepest nesting in YAML.", v.pipe(count, v.maxValue(500))),
  yaml_aliases: limit("yaml_aliases", "The most aliases in one YAML document."),
  artifact_bytes: limit("artifact_bytes", "The largest artifact."),
  remote_bytes: limit("remote_bytes", "The largest remote reference."),
  remote_seconds: limit("remote_seconds", "The longest wait for a remote reference.", seconds),
  validator_seconds: limit("validator_seconds", "The longest wait for a validator.", seconds),
});

export const settingsSchema = v.pipe(
  closedMap({
    version: v.optional(described(v.literal(SETTINGS_VERSION), "The version of this format.")),
    strict: v.optional(described(v.boolean(), "A change to what moves an item's score needs a review.")),
    combine: v.optional(described(v.picklist(COMBINES), "How children add up where an item does not say.")),
    answered: v.optional(
      v.pipe(v.number(), v.gtValue(0), v.maxValue(1), v.description("The score at which a defeater is answered.")),
    ),
    python: v.optional(pathTo("The interpreter for plugins, when there is no virtual environment and no python3.")),
    python_parallel: v.optional(described(v.boolean(), "Python validators may run side by side.")),
    allowed_folders: v.nullish(described(folders, "Folders outside the project that references may lead into."), []),
    token_hosts: v.nullish(described(v.array(text), "Hosts that may be sent a token."), []),
    commands: v.nullish(described(mapOf(commandLine), "What the command validator may run: argument lists, by name.")),
    remote_types: v.nullish(described(v.array(text), "Plugin types that are locked and mirrored."), []),
    mirror: v.nullish(
      described(v.picklist(["public", "all", "none"]), "Which remote content is copied into .surety/."),
      "public",
    ),
    rules: v.nullish(described(mapOf(severity), "The severities of lint rules, by code.")),
    minimum: v.nullish(described(mapOf(minimum), "The least score or low bound of items, by name.")),
    modules: v.nullish(described(mapOf(moduleRequest), "The cases that this one depends on, by namespace.")),
    limits: v.nullish(described(limits, "Past one of these, input is refused."), {}),
  }),
  v.description("The settings of a project."),
);

/** What a project asks of one module. */
export type ModuleRequest = Readonly<v.InferOutput<typeof moduleRequest>>;

/** `surety.yaml`, with its defaults filled in. The keys are the file's. */
export type Settings = Readonly<v.InferOutput<typeof settingsSchema>>;

export async function parseSettings(bytes: Uint8Array, file: string): Promise<Settings> {
  const yaml = { text: decodeText(bytes, file), file, firstLine: 1 };
  const data = (await readYaml(yaml, FIXED_LIMITS)) ?? {};
  if (isRecord(data) && typeof data.version === "number" && data.version > SETTINGS_VERSION) {
    const message = `these settings are of version ${data.version}, and this Surety reads up to ${SETTINGS_VERSION}`;
    fail("settings", message, "upgrade Surety", await placeIn(yaml, ["version"]));
  }
  const settings = await validate(settingsSchema, data, (path) => placeIn(yaml, path), "settings");
  failOnAny(await lostEntries(yaml, "settings"));
  const namespaces = new Map<string, string>();
  for (const name of Object.keys(settings.modules ?? {})) {
    const twin = namespaces.get(foldName(name));
    if (twin !== undefined) {
      const message = `the namespaces ${name} and ${twin} differ only in case`;
      fail("settings", message, "rename one of them", await placeIn(yaml, ["modules", name]));
    }
    namespaces.set(foldName(name), name);
  }
  return settings;
}
