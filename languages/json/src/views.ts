import { defineViews, type ViewOf } from "whitebeam";
import { K } from "./lexer.js";

/**
 * Typed views of JSON, JSONC and JSON Lines trees. A `Word` is a key or value that lacks its
 * quotes.
 */
export const jsonViews = /* @__PURE__ */ defineViews(K, {
  Value: ["Object", "Array", "String", "Number", "TrueKw", "FalseKw", "NullKw", "Word"],
  Key: ["String", "Word"],

  File: { value: "Value" },
  Object: {
    open: "LBrace",
    members: { many: "Member" },
    commas: { many: "Comma" },
    close: "RBrace",
  },
  Member: { key: "Key", colon: "Colon", value: "Value" },
  Array: {
    open: "LBracket",
    items: { many: "Value" },
    commas: { many: "Comma" },
    close: "RBracket",
  },
});

/** The view of a JSON node or union by name: `JsonView<"Member">`. */
export type JsonView<Name extends keyof typeof jsonViews> = ViewOf<(typeof jsonViews)[Name]>;
