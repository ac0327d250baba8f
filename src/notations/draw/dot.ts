/**
 * Left-aligned lines.
 * Characters that PlantUML, Markdown or a template would act on become entities, which Graphviz decodes.
 */
export function dotLabel(lines: readonly string[]): string {
  const escape = (line: string): string =>
    line
      .replace(/\p{Cc}/gu, " ")
      .replace(/[\\"]/g, "\\$&")
      .replace(/[&%`{}@$]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `"${lines.map((line) => `${escape(line)}\\l`).join("")}"`;
}

export function dotUrl(url: string): string {
  return `URL="${url.replace(/["\\\s]/g, encodeURIComponent)}"`;
}

export function digraph(name: string, statements: readonly string[]): string {
  return `digraph ${name} {\n${statements.map((statement) => `  ${statement};\n`).join("")}}\n`;
}
