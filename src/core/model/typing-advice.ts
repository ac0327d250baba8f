/** The next step, if this text is a number with a comma in it. */
export function commaAdvice(text: string): string | undefined {
  if (!/^\s*\d*(?:,\d+)+\s*(?:%\s*)?$/.test(text)) return undefined;
  const advice = `write a decimal point, not a comma: ${text.replace(",", ".").trim()}`;
  if (!/^\s*[1-9]\d{0,2}(?:,\d{3})+\s*$/.test(text)) return advice;
  return "write thousands with no comma, and a decimal point, not a comma";
}

/** For a comma that YAML or DOT took for the end of a value. */
export const SPLIT_NUMBER = "write a decimal point, not a comma";

/** The next step, if this text holds a character that only looks like YAML's syntax. */
export function lookalikeAdvice(text: string): string | undefined {
  if (/(?:^|[:-])[ \t]*[\u00a0\u202f\u3000]|[\u00a0\u202f\u3000]:/.test(text))
    return "replace the no-break space, or wide space, with an ordinary one";
  return /^[^:]*\uff1a/.test(text) ? 'replace the full-width colon with ": "' : undefined;
}
