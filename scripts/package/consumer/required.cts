// CommonJS, as most VS Code extensions are.
import { expectedAt } from "whitebeam";
import { json } from "whitebeam/json";

void import("whitebeam").then((imported) => {
  if (imported.expectedAt !== expectedAt) throw new Error("`require` and `import` give two copies");
  const { diagnostics } = json.parse("[1 2]");
  if (diagnostics.length !== 1) throw new Error("the required package is amiss");
});
