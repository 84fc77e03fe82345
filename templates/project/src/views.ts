import { defineViews } from "whitebeam";
import { K } from "./kinds.js";

/** Each node's fields, in text order. In broken text, any of them may be missing. */
export const views = defineViews(K, {
  Entry: ["Section", "Setting"],
  Value: ["Literal", "Reference", "List", "Binary"],
  File: { entries: { many: "Entry" } },
  Section: { name: "Name", body: "Body" },
  Body: { entries: { many: "Entry" } },
  Setting: { name: "Name", value: "Value" },
  Literal: { token: ["Number", "String", "TrueKw", "FalseKw"] },
  Reference: { name: "Name" },
  List: { items: { many: "Value" } },
  Binary: { left: "Value", operator: ["Plus", "Star"], right: "Value" },
});
