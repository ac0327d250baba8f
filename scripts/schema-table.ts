import { artifactSchema } from "../src/artifact/schema.ts";
import { resultsSchema } from "../src/evidence/validators/results-schema.ts";
import { lockSchema } from "../src/evidence/remote/lock.ts";
import { patternDataSchema } from "../src/gsn/patterns/data-schema.ts";
import { gsnSchema } from "../src/gsn/schema.ts";
import { frontmatterSchema } from "../src/model/frontmatter.ts";
import { settingsSchema } from "../src/project/settings-schema.ts";
import { manifestSchema } from "../src/report/case/manifest.ts";
import { OUTPUT_SCHEMAS } from "../src/report/output-schemas.ts";
import { openApiOf } from "../src/server/openapi.ts";
import { ROUTES } from "../src/server/routes.ts";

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
