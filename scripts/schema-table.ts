import { lockSchema } from "../src/case/evidence/remote/lock.ts";
import { resultsSchema } from "../src/case/evidence/validators/results-schema.ts";
import { settingsSchema } from "../src/case/project/settings-schema.ts";
import { artifactSchema } from "../src/core/artifact/schema.ts";
import { frontmatterSchema } from "../src/core/model/frontmatter.ts";
import { openApiOf } from "../src/fronts/server/openapi.ts";
import { ROUTES } from "../src/fronts/server/routes.ts";
import { gsnSchema, patternDataSchema } from "../src/notations/gsn/schema.ts";
import { manifestSchema } from "../src/operations/publish/report/write-pages.ts";
import { OUTPUT_SCHEMAS } from "./published-outputs.ts";

/** Each becomes schemas/NAME.schema.json. */
export const SCHEMAS = {
  frontmatter: frontmatterSchema,
  settings: settingsSchema,
  lock: lockSchema,
  artifact: artifactSchema,
  "shard-results": resultsSchema,
  pages: manifestSchema,
  gsn: gsnSchema,
  "gsn-pattern-data": patternDataSchema,
  ...OUTPUT_SCHEMAS,
};

export const OPENAPI = openApiOf(ROUTES);
