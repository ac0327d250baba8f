import { SaxesParser } from "saxes";

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Elements are named in lower case and without a namespace, so that no spelling of one is passed over. */
export interface XmlVisitor {
  /** The names that the outermost element may have. */
  readonly roots: readonly string[];
  open(name: string, attributes: Attributes, parents: readonly string[], line: number): void;
  close?(name: string): void;
}

const plainName = (name: string): string => name.slice(name.indexOf(":") + 1).toLowerCase();

/** Visits the elements in order. No DTD or external entity is read. */
export function walkXml(text: string, refuse: (fault: string, line: number) => never, visitor: XmlVisitor): void {
  const parser = new SaxesParser();
  const parents: string[] = [];
  parser.on("error", ({ message }) =>
    refuse(`is cut off or is not XML: ${message.replace(/^\d+:\d+: |\.$/g, "")}`, parser.line),
  );
  parser.on("opentag", ({ name: written, attributes }) => {
    const name = plainName(written);
    if (parents.length === 0 && !visitor.roots.includes(name))
      refuse(`starts with <${written}>, not <${visitor.roots.join("> or <")}>`, parser.line);
    visitor.open(name, attributes, parents, parser.line);
    parents.push(name);
  });
  parser.on("closetag", ({ name }) => {
    parents.pop();
    visitor.close?.(plainName(name));
  });
  // Tools copy the colour codes of a test's output into reports, though XML forbids them.
  // eslint-disable-next-line no-control-regex
  parser.write(text.replace(/\x1b|&#(?:27|x1[bB]);/g, "")).close();
}
