import { defineViews } from "whitebeam";
import { K } from "./grammar.js";

/** Typed views of a TOML tree. */
export const views = defineViews(K, {
  Section: ["Table", "ArrayTable"],
  Value: [
    "BasicString",
    "LiteralString",
    "MultilineBasicString",
    "MultilineLiteralString",
    "Integer",
    "Float",
    "TrueKw",
    "FalseKw",
    "DateTime",
    "Array",
    "InlineTable",
  ],
  File: { pairs: { many: "Pair" }, sections: { many: "Section" } },
  Table: { header: "Header", pairs: { many: "Pair" } },
  ArrayTable: { header: "Header", pairs: { many: "Pair" } },
  Header: { key: "Key" },
  Pair: { key: "Key", value: "Value" },
  Key: { parts: { many: ["BareKey", "BasicString", "LiteralString"] } },
  Array: { items: { many: "Value" } },
  InlineTable: { pairs: { many: "Pair" } },
});
