import { jsxDialect } from "whitebeam/javascript";
import { typescript } from "../language.js";
import { typeArguments } from "../grammar/generics.js";
import { rulesBesideJsx } from "../grammar/index.js";

/** TypeScript with JSX. A `<` starts an element, so there is no `<T>x`, and `<T>() =>` needs a comma. */
export const tsx = jsxDialect.language(typescript, {
  name: "tsx",
  extensions: [".tsx"],
  rules: rulesBesideJsx,
  typeArguments,
});
