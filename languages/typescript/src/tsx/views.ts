import { extendViews, type ViewOf } from "whitebeam";
import { jsxDialect } from "whitebeam/javascript";
import { typescriptViews } from "../views.js";
import { tsx } from "./language.js";

const { open, name, ...rest } = jsxDialect.schema.JSXOpeningElement;

/** Typed views of TSX trees: TypeScript's, and one for each node of JSX. */
export const tsxViews = extendViews(typescriptViews, tsx.kinds, {
  ...jsxDialect.schema,
  JSXOpeningElement: { open, name, typeArguments: "TSTypeParameterInstantiation", ...rest },
});

/** The view of a node or union by name: `TsxView<"JSXElement">`. */
export type TsxView<Name extends keyof typeof tsxViews> = ViewOf<(typeof tsxViews)[Name]>;
