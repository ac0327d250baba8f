import type { FindingsFormat } from "./format.ts";
import { github } from "./github.ts";
import { gitlab } from "./gitlab.ts";
import { json } from "./json.ts";
import { junit } from "./junit.ts";
import { markdown } from "./markdown.ts";
import { sarif } from "./sarif.ts";
import { text } from "./text.ts";

const FORMATS = { text, json, markdown, sarif, gitlab, github, junit };

export type FindingsFormatName = keyof typeof FORMATS;

export const FINDINGS_FORMATS: Readonly<Record<FindingsFormatName, FindingsFormat>> = FORMATS;

/** Tells a report in any of these formats, which may be replaced, from a user's own file. */
export const EARLIER_FINDINGS =
  /^\[\s*(?:\]\s*$|\{)|^<\?xml.*\n<testsuites name="surety |^## surety \w+: \d+ error|(?:^|\n)surety \w+: \d+ error.*\n$/;
