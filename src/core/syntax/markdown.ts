/** The fence is longer than any run of backticks in the text, so that the text cannot close it. */
export function fencedBlock(text: string, language: string): string {
  let longest = 3;
  for (const [run] of text.matchAll(/`{4,}/g)) longest = Math.max(longest, run.length);
  const fence = "`".repeat(longest + 1);
  return `${fence}${language.replace(/[^\w+#-]/g, "")}\n${text}\n${fence}`;
}

/** Any other address leads nowhere from a report on someone else's disk, or runs code. */
export function isWebAddress(address: string): boolean {
  return /^(?:https?:\/\/|mailto:)/i.test(address);
}
