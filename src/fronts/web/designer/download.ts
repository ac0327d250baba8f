export function download(name: string, content: string | Blob): void {
  const href = URL.createObjectURL(typeof content === "string" ? new Blob([content]) : content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  // The browser reads it after the click.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function downloadLines(name: string, lines: readonly string[]): void {
  download(name, lines.map((line) => `${line}\n`).join(""));
}
