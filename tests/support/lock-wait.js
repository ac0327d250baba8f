// Loaded into a writer with --import. Makes the file $STARTED once the writer has found the lock taken.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";

const { mkdirSync } = fs;
fs.mkdirSync = (path, ...rest) => {
  try {
    return mkdirSync(path, ...rest);
  } catch (error) {
    if (error.code === "EEXIST" && String(path).endsWith("surety-write.lock"))
      fs.writeFileSync(process.env.STARTED, "");
    throw error;
  }
};
syncBuiltinESMExports();
