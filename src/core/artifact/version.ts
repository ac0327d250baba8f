/** The version of the artifact's `surety` key. Apart from the schema, so that lint can check it without valibot. */
export const EXTENSION_VERSION = 1;
