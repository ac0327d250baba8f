import { fail, messageOf } from "../../../core/model/diagnostic.ts";
import { jsonErrorOffset } from "../../../core/syntax/json.ts";
import { lineAt } from "../../../core/syntax/text.ts";
import { exactNumber, type Value } from "./value.ts";

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{}]|[\w.+-]+/g;

/** `JSON.parse` only checks the syntax here, since it rounds numbers and hides repeated keys. */
export function jsonValue(text: string, file: string): Value | undefined {
  checkSyntax(text, file);
  const top: Value[] = [];
  const open: Value[] = [{ kind: "list", items: top }];
  let name: string | undefined;
  for (const [token] of text.matchAll(TOKEN)) {
    const parent = open.at(-1);
    if (token === "]" || token === "}") open.pop();
    else if (parent?.kind === "map" && name === undefined) name = JSON.parse(token) as string;
    else {
      const value = startValue(token);
      if (parent?.kind === "list") parent.items.push(value);
      if (parent?.kind === "map") parent.members.push({ name: name ?? "", key: JSON.stringify(name), value });
      if (value.kind === "list" || value.kind === "map") open.push(value);
      name = undefined;
    }
  }
  return top[0];
}

function startValue(token: string): Value {
  if (token === "[") return { kind: "list", items: [] };
  if (token === "{") return { kind: "map", members: [] };
  if (token.startsWith('"')) return { kind: "string", text: JSON.parse(token) as string };
  return { kind: "word", text: /^[-\d]/.test(token) ? exactNumber(token) : token };
}

function checkSyntax(text: string, file: string): void {
  try {
    JSON.parse(text);
  } catch (error) {
    const message = messageOf(error).replace(/\s+/g, " ");
    const offset = jsonErrorOffset(error);
    const at = { file, line: offset === undefined ? undefined : lineAt(text, offset) };
    fail("json", `this is not valid JSON: ${message}`, "mend it, or cite its lines if it has comments", at);
  }
}
