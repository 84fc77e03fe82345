import { createRequire } from "node:module";

/** The version of the running package. */
export const { version } = createRequire(import.meta.url)("whitebeam/package.json") as {
  version: string;
};
