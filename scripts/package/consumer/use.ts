import { json } from "whitebeam/json";
import { names } from "./grammar.js";

const items = [...names.parse("a; b;").root.children()].map((node) => node.kindName);
if (items.join() !== "Item,Item") throw new Error(`a user's grammar gave ${items.join()}`);

const broken = json.parse("[1 2]");
if (broken.diagnostics.length !== 1) throw new Error("a missing comma is not one error");

const mended = broken.edit([{ start: 2, end: 2, text: "," }]);
if (mended.diagnostics.length > 0) throw new Error("an edit did not mend the missing comma");

// @ts-expect-error An offset is a number, unless the declarations have decayed to `any`.
mended.root.start satisfies string;
