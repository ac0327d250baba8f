import { expect, test } from "@jest/globals";
import { fileMarkdown } from "../../../src/case/evidence/file-markdown.ts";

test.each<[string, string | Buffer, string]>([
  ["a.C", "int a;\r\nint b;", "````c\nint a;\nint b;\n````\n"],
  ["a.md", "`````", "``````md\n`````\n``````\n"],
  ["a.txt", Buffer.from("\ufeffé", "utf16le"), "````txt\né\n````\n"],
  ["a.csv", '\ufeffx,y\r\n"1|2",<b>\r\n', "| x | y |\n| --- | --- |\n| 1\\|2 | \\<b\\> |\n"],
  ["ragged.csv", "x,y\n1", "````csv\nx,y\n1\n````\n"],
  ["a.png", Buffer.from([0x89, 0xff]), "````\na.png (2 bytes, not shown)\n````\n"],
  ["a.log", Buffer.alloc(2 ** 20 + 1, "a"), "````\na.log (1048577 bytes, not shown)\n````\n"],
])("%s is shown as text, never as markup", async (path, content, markdown) => {
  expect(await fileMarkdown(path, Buffer.from(content))).toBe(markdown);
});
