import * as v from "valibot";

const word = v.union([v.string(), v.number(), v.boolean()]);

/** A token's text, an option's true or false, or one entry for each copy of an element. */
const value: v.GenericSchema = v.union([word, v.array(v.lazy(() => entry))]);

const id = v.pipe(word, v.description("Ends the ids of this copy's elements. By default, the entry's number."));
const entry: v.GenericSchema = v.objectWithRest({ id: v.optional(id) }, value);

const version = v.pipe(
  word,
  v.description("The format's version: 1. It fills the token {version} instead, if there is one."),
);

/** For editors. Only the pattern knows which names the data must give, so the reader checks against that. */
export const patternDataSchema: v.GenericSchema = v.objectWithRest({ version: v.optional(version) }, value);
