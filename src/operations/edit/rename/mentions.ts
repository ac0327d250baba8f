const WORD = String.raw`[\p{L}\p{M}\p{N}_]`;
const WEB_ADDRESS = String.raw`://[^\s<>()[\]]+`;

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");

/** Replaces `from` where it is a whole name or its file's: not in a longer name, and not in a web address. */
export function mentionReplacer(from: string, to: string, names: Iterable<string>): (text: string) => string {
  // A name may hold a space, so a longer one need not look like one word.
  const longer = [...names].filter((name) => name !== from && name.includes(from));
  const choices = [...longer.sort((a, b) => b.length - a.length), from].map(escaped).join("|");
  const whole = String.raw`(?<!${WORD}[-.]?)(?:${choices})(?=\.md(?!${WORD})|(?![-.]?${WORD}))`;
  const pattern = new RegExp(`${WEB_ADDRESS}|${whole}`, "gu");
  return (text) => (text.includes(from) ? text.replace(pattern, (found) => (found === from ? to : found)) : text);
}
