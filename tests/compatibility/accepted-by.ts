// For changes.ts: who accepted an item's terms and links, where the release named only the reviewer of its text.
import type { Change } from "./compare.ts";

const extended = { kind: "extended", reason: "Text, terms and links each show who accepted them." } as const;
const corrected = { kind: "corrected", reason: "Whoever renames an item has not accepted its links." } as const;

const first = (commit: string) => `reviewer <reviewer@example.org> on 2026-01-01 in ${commit}`;
const text = (commit: string) => `text last accepted by: ${first(commit)}\n`;
const link = (child: string, by = first("1a8f8b6")) => `link TOP-SAFE -> ${child} last accepted by: ${by}\n`;
const after = (answers: string | string[], replace: string | RegExp, added: string): Change => ({
  ...extended,
  answers,
  replace,
  with: typeof replace === "string" ? replace + added : `$&${added}`,
});

/** The list of pages holds the hash of each. */
const pages = (answers: string, hashes: Record<string, string>): Change[] =>
  Object.entries(hashes).map(([was, is]) => ({ ...extended, answers, replace: was, with: is }));

export const WHO_ACCEPTED: readonly Change[] = [
  after(
    [
      "broken/frontmatter: manage show-item EV-BOIL",
      "broken/missing: manage show-item EV-BOIL",
      "plain/read: manage show-item EV-BOIL TOP-SAFE --statement",
    ],
    "  TOP-SAFE\nchildren:\n",
    text("1a8f8b6") + link("EV-BOIL"),
  ),
  after(
    "plain/read: manage show-item EV-BOIL TOP-SAFE --statement",
    "  EV-LID\n",
    text("1a8f8b6") +
      link("EV-BOIL") +
      link("EV-DRY") +
      link("EV-LID", "author <author@example.org> on 2026-01-02 in 478adc0"),
  ),
  after("strict/read: --needs manage show-item USE-WARD", "children:\n", text("6f9670d")),
  after(
    "strict/read: review --show",
    /(?<=Unreviewed item: EV-TRIALS.*\n.*\n) {2}Scored by safety, test\n/,
    `  Terms are unchanged. Reviewed by ${first("6f9670d")}, and kept since over a rename or a handover\n`,
  ),
  after(
    ["reports/markdown: publish*", "strict/score: publish -o report"],
    "Link Reviewed",
    "<br>Link accepted by: reviewer, 2026-01-01",
  ),
  ...Object.entries({ DOUBT: "02", EV: "01", PUMP: "02" }).map(([page, day]) => ({
    ...after(
      "strict/score: publish -o report",
      /Review recorded by: reviewer, [\d-]+/g,
      `<br>Terms accepted by: reviewer, 2026-01-${day}`,
    ),
    in: `file report/${page}.md`,
  })),
  ...pages("reports/markdown: publish*", {
    "3a04a05691e19c85f09c4a3177a007361f11cce00d87bf1c604ea8bee12f2045":
      "0545a1fe3b5ba6400c5e7f49afb7eaa8ca52c14baf0c14719605f75c8aa510eb",
    "7111d5178ec4bdda5208b01c8983ae8b9ebf0ffc36888eb14734c426d635fed5":
      "3e7fd2fd07225d2bd7592b86f50aaa790d757b265a718cc0cac9f7e1c6936305",
    "118156005a81c6f71a95972c999aa302454f5e24757fec24e3da20927548f7af":
      "7e29efd0a231fe7168f3499a553ce3fdd36186b5cbf6089b039a5619fc0515e2",
    "2b4904b0d84a4b91ac04824cd88e8a35174021a7ce269ec31066367f66091b94":
      "7d209011f6c6b73a979b1b390dba52825c331189e2e3f37b4f3d1d7ceaf91748",
  }),
  ...pages("strict/score: publish -o report", {
    "1f9900f3b668620d67a3ec8a3df67e554baad2a6e1d85752c9bc60856f08d5d0":
      "40dbaa81fb1eab779d040c7b6ee2317501bede2cb3e26d314bf1cac71b427e35",
    "66c0284ddb64d1c3bb8249f0856ec754382b769491560de2146a45796584c303":
      "a4e58dfa7416e894b3220f733303d0b4228d185902ded09f5bf21936a10ab3f7",
    "788c85d46caa039857c993588a7b3884eec90de907cb36630e21aa14fa13086a":
      "43044f2cb7b64aed6ba8c766b125646e4dffc047127309e8c6ddf602d8f4e85e",
  }),
  {
    ...corrected,
    answers: ["strict/read: review --show", "strict/server: GET /api/queue"],
    replace: "Reviewed by author <author@example.org> on 2026-01-03 in 89f5daf",
    with: `Reviewed by ${first("6f9670d")}, and kept since over a rename or a cosmetic change`,
  },
  {
    ...corrected,
    answers: "strict/read: review --show --format json",
    where: { parent: "PUMP-ALARM", child: "EV-TRIALS" },
    set: {
      reviewer: {
        recorded: {
          commit: "6f9670d8b616ffc484cd68c6fd2e2196d1f7a0e9",
          author: "reviewer",
          email: "reviewer@example.org",
          date: "2026-01-01T12:00:00+00:00",
        },
        carried: true,
      },
    },
  },
];
