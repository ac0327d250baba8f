// The edits of a drawn framework. Each returns a new framework, or throws a `SuretyError` that says why it cannot.
import { fail } from "../../core/model/diagnostic.ts";
import { fitTo } from "./formats/fit.ts";
import { readStatements, writeStatements } from "./formats/statements.ts";
import type { Argument, Edge, Framework, TypedEdge } from "./framework.ts";

export const LONGEST_NAME = 50;
export const LONGEST_NOTE = 500;
export const EMPTY_FRAMEWORK: Framework = { arguments: [], attacks: [], supports: [] };

const LISTS = { attack: "attacks", support: "supports" } as const;

export const reversed = (edge: TypedEdge): TypedEdge => ({ ...edge, from: edge.to, to: edge.from });
export const switched = (edge: TypedEdge): TypedEdge => ({
  ...edge,
  type: edge.type === "attack" ? "support" : "attack",
});

const sameEnds = (a: Edge, b: Edge): boolean => a.from === b.from && a.to === b.to;

export function hasEdge(framework: Framework, edge: TypedEdge): boolean {
  return framework[LISTS[edge.type]].some((other) => sameEnds(other, edge));
}

/** Adds an argument, or replaces the one at `at`. A name or note that a file brought may stay, whatever it is. */
export function putArgument(framework: Framework, argument: Argument, at = framework.arguments.length): Framework {
  const { id, note = "" } = argument;
  const old = framework.arguments[at];
  if (id !== old?.id) {
    if (!/^\w+$/.test(id) || id.length > LONGEST_NAME) {
      fail("bad-name", `"${id}" is not a name.`, `Use 1 to ${LONGEST_NAME} ASCII letters, digits and _.`);
    }
    if (framework.arguments.some((other) => other.id === id)) {
      fail("repeated-name", `There is already an argument "${id}".`, "Choose another name.");
    }
  }
  if (note !== old?.note && note.length > LONGEST_NOTE) {
    fail("long-note", `The note has ${note.length} characters.`, `Shorten it to ${LONGEST_NOTE}.`);
  }
  checkWeight(argument);
  const decisions = framework.decisions?.map((one) => (one.criterion === old?.id ? { ...one, criterion: id } : one));
  return { ...framework, arguments: framework.arguments.toSpliced(at, 1, argument), ...(decisions && { decisions }) };
}

export function removeEdgesOf(framework: Framework, at: number): Framework {
  const apart = ({ from, to }: Edge): boolean => from !== at && to !== at;
  return { ...framework, attacks: framework.attacks.filter(apart), supports: framework.supports.filter(apart) };
}

/** Also removes its edges and the decisions about it. */
export function removeArgument(framework: Framework, at: number): Framework {
  const { attacks, supports } = removeEdgesOf(framework, at);
  const shift = (end: number): number => (end > at ? end - 1 : end);
  const shifted = (edge: Edge): Edge => ({ ...edge, from: shift(edge.from), to: shift(edge.to) });
  return withoutStrayDecisions({
    ...framework,
    arguments: framework.arguments.toSpliced(at, 1),
    attacks: attacks.map(shifted),
    supports: supports.map(shifted),
  });
}

/** Adds an edge, or puts it in the place of `old`. */
export function putEdge(framework: Framework, edge: TypedEdge, old?: TypedEdge): Framework {
  const { type, ...plain } = edge;
  const list = framework[LISTS[type]];
  const at = old?.type === type ? list.findIndex((other) => sameEnds(other, old)) : -1;
  if (list.some((other, index) => index !== at && sameEnds(other, edge))) {
    const [from = "", to = ""] = [edge.from, edge.to].map((end) => framework.arguments[end]?.id);
    fail("repeated-edge", `"${from}" already ${LISTS[type]} "${to}".`, "Edit that edge instead.");
  }
  checkWeight(edge);
  const rest = old ? removeEdge(framework, old) : framework;
  return { ...rest, [LISTS[type]]: at < 0 ? [...list, plain] : list.with(at, plain) };
}

export function removeEdge(framework: Framework, edge: TypedEdge): Framework {
  const key = LISTS[edge.type];
  return { ...framework, [key]: framework[key].filter((other) => !sameEnds(other, edge)) };
}

/** The Designer's text. A name that the format cannot hold gets a substitute, which `withStatements` restores. */
export function statementsOf(framework: Framework): string {
  return writeStatements(fitTo(framework, "designer").fitted);
}

/** The graph and weights of `text`. Arguments that it still declares keep what the format cannot express. */
export function withStatements(framework: Framework, text: string, file: string): Framework {
  const read = readStatements(text, file);
  const standIns = fitTo(framework, "designer").fitted.arguments;
  const known = new Map(standIns.map(({ id }, at) => [id, framework.arguments[at]]));
  const declared = read.arguments.map(({ id, weight }): Argument => ({ id, ...known.get(id), weight }));
  return withoutStrayDecisions({ ...framework, ...read, arguments: declared });
}

function withoutStrayDecisions(framework: Framework): Framework {
  const ids = new Set(framework.arguments.map(({ id }) => id));
  const decisions = framework.decisions?.filter(({ criterion }) => ids.has(criterion));
  return { ...framework, ...(decisions && { decisions }) };
}

function checkWeight({ weight = 1 }: { readonly weight?: number }): void {
  if (!(weight >= 0 && weight <= 1)) fail("bad-weight", "That is not a weight.", "Give a number from 0 to 1, or none.");
}
