// These hooks see what tsx has made of a module, where those of hooks.ts run before it.
import type { LoadHook } from "node:module";

const PROLOGUE = /^(#!.*\n)?("use strict";)?/;
const WHOLE_REQUIRE = 'require = require("node:module").createRequire(__filename);';

/** CommonJS that a hook has compiled gets a lesser `require`, which passes by the loader's hooks. */
export const load: LoadHook = async (url, context, next) => {
  const loaded = await next(url, context);
  if (loaded.format !== "commonjs" || typeof loaded.source !== "string") return loaded;
  return { ...loaded, source: loaded.source.replace(PROLOGUE, `$&${WHOLE_REQUIRE}`) };
};
