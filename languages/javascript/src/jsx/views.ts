import { extendViews, type ViewOf } from "whitebeam";
import { javascriptViews } from "../views.js";
import { jsx } from "./language.js";
import { schema } from "./schema.js";

/** Typed views of JSX trees: JavaScript's, and one for each node of JSX. */
export const jsxViews = extendViews(javascriptViews, jsx.kinds, schema);

/** The view of a node or union by name: `JsxView<"JSXElement">`. */
export type JsxView<Name extends keyof typeof jsxViews> = ViewOf<(typeof jsxViews)[Name]>;
