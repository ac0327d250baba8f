/** Of the artifact's `surety` key. */
export const EXTENSION_VERSION = 1;
