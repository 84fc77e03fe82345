import { join } from "node:path";
import { readText, ROOT } from "../support/project.js";

/** A name that the package can be imported by. */
export interface Subpath {
  /** Such as `whitebeam/syntax`. */
  specifier: string;
  /** The absolute path of its built type declarations. */
  declarations: string;
}

const exported: Record<string, string> = JSON.parse(readText("package.json")).exports;

/** Every module in the manifest's `exports`, in its order. */
export const SUBPATHS: Subpath[] = Object.entries(exported)
  .filter(([, built]) => built.endsWith(".js"))
  .map(([name, built]) => ({
    specifier: name.replace(".", "whitebeam"),
    declarations: join(ROOT, built.replace(/\.js$/, ".d.ts")),
  }));
