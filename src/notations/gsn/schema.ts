import * as v from "valibot";
import { NODE_TYPES } from "./model.ts";

const key = (schema: v.GenericSchema, description: string): v.GenericSchema =>
  v.optional(v.pipe(schema, v.description(description)));

const word = v.union([v.string(), v.number(), v.boolean()]);
const text = v.nullable(word);
const names = v.nullable(v.union([word, v.array(word)]));
const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const lists = v.record(v.string(), names);

const placement = {
  charWrap: key(count, "The width at which text wraps, in characters."),
  rankIncrement: key(count, "Moves it down by this many rows."),
  horizontalIndex: key(
    v.union([
      v.strictObject({ absolute: v.union([count, v.literal("last")]) }),
      v.strictObject({ relative: v.pipe(v.number(), v.integer()) }),
    ]),
    "Its place in its row, from 0.",
  ),
};

const extension = v.looseObject({ module: word, develops: lists });

const moduleBlock = v.looseObject({
  name: v.pipe(word, v.description("The module's name, unique in the case.")),
  brief: key(text, "Shown in the legend and the architecture view."),
  uses: key(names, "More files to load, relative to this one."),
  extends: key(
    v.union([v.array(extension), extension]),
    "Undeveloped elements of other modules that this one supports.",
  ),
  stylesheets: key(names, "CSS files or URLs, for every view."),
  ...placement,
});

// To gsn2x the keys after `placement` are layers, so no value of theirs is refused.
const element = v.looseObject({
  text: key(text, "The statement. It may hold *bold*, _italic_ and links."),
  supportedBy: key(names, "The ids of what supports it."),
  inContextOf: key(names, "The ids of its contexts, assumptions and justifications."),
  undeveloped: key(v.boolean(), "Its support is knowingly absent."),
  url: key(text, "Makes the shape a link."),
  classes: key(names, "Extra CSS classes."),
  nodeType: key(v.picklist(NODE_TYPES), "Its type, if the start of its id does not give it."),
  acp: key(lists, "Assurance claim points: each name, with the ids that it marks."),
  challenges: key(word, "What it challenges: an element (G1) or a relation (G1 -> G2)."),
  defeated: key(v.boolean(), "A challenge to it has succeeded."),
  defeatedRelation: key(names, "The ids to which its relations are defeated."),
  ...placement,
  level: key(v.unknown(), "An older hint: elements with one label share a row."),
  wordWrap: key(v.unknown(), "The older name of charWrap."),
  title: key(v.unknown(), "A short title beside the id."),
  public: key(v.unknown(), "true: other modules may cite it."),
  uninstantiated: key(v.unknown(), "true: its text holds {parameters} to fill in."),
  toBeSupportedByContract: key(v.unknown(), "true: a contract, not yet named, will support this goal."),
  refersTo: key(v.unknown(), "{module: NAME} or {contract: NAME}: it stands for that whole module."),
  multiplicity: key(v.unknown(), "The ids whose relation repeats, or a map from each to a label."),
  optional: key(v.unknown(), "The ids whose relation may be left out."),
  choice: key(v.unknown(), "Alternatives among its supports: a list of ids, or {among, label}."),
});

/** For editors. The reader does not use it, since it must give each fault a place and carry on. */
export const gsnSchema: v.GenericSchema = v.objectWithRest({ module: v.optional(moduleBlock) }, v.nullable(element));

const dataWord = v.union([v.string(), v.number(), v.boolean()]);

/** A token's text, an option's true or false, or one entry for each copy of an element. */
const dataValue: v.GenericSchema = v.union([dataWord, v.array(v.lazy(() => dataEntry))]);

const copyId = v.pipe(dataWord, v.description("Ends the ids of this copy's elements. By default, the entry's number."));
const dataEntry: v.GenericSchema = v.objectWithRest({ id: v.optional(copyId) }, dataValue);

const dataVersion = v.pipe(
  dataWord,
  v.description("The format's version: 1. It fills the token {version} instead, if there is one."),
);

/** For editors. Only the pattern knows which names the data must give, so the reader checks against that. */
export const patternDataSchema: v.GenericSchema = v.objectWithRest({ version: v.optional(dataVersion) }, dataValue);
