import { fail, failOnAny, problem, type Diagnostic } from "../../../core/model/diagnostic.ts";
import { foldName, nameFault } from "../../../core/model/name.ts";

export function qualified(namespace: string, name: string): string {
  return `${namespace}.${name}`;
}

export function checkNamespace(namespace: string): void {
  if (/^[\p{L}\p{N}_][\p{L}\p{N}_.-]*(?<!\.)$/u.test(namespace)) return;
  const nextStep = "use letters, digits and _, with . or - between them, such as UPSTREAM";
  fail("bad-namespace", `${JSON.stringify(namespace)} cannot be a namespace`, nextStep);
}

/** An artifact's names become file names. None may lead out of the folder, or share a file with another on any system. */
export function checkImportedNames(
  namespace: string,
  names: Iterable<string>,
  present: Iterable<string>,
  file: string,
): void {
  const taken = new Map([...present].map((name) => [foldName(name), name]));
  const problems: Diagnostic[] = [];
  for (const upstream of names) {
    const name = qualified(namespace, upstream);
    const twin = taken.get(foldName(name)) ?? name;
    taken.set(foldName(name), twin);
    const fault =
      nameFault(name) ?? (twin === name ? undefined : `on Windows and macOS it is the same file as ${twin}`);
    if (fault === undefined) continue;
    const nextStep = "ask the artifact's publisher to rename it, or choose another namespace";
    problems.push(problem("bad-name", `${JSON.stringify(name)} cannot be imported: ${fault}`, nextStep, { file }));
  }
  failOnAny(problems);
}
