import { javascript } from "../language.js";
import { jsxDialect } from "./dialect.js";

/** JavaScript with JSX. It has the same entries as `javascript`. */
export const jsx = jsxDialect.language(javascript, { name: "jsx", extensions: [".jsx"] });
