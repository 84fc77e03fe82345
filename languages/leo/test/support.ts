import { readdirSync, readFileSync } from "node:fs";
import type { SyntaxElement } from "whitebeam";
import { leo } from "whitebeam/leo";

export type Entry = (typeof leo.entries)[number];

const folder = new URL("../../../fixtures/leo/", import.meta.url);
export const fixtureNames = readdirSync(folder).filter((name) => name.endsWith(".leo"));
export const validNames = fixtureNames.filter((name) => !name.includes(".broken."));
export const fixture = (name: string) => readFileSync(new URL(name, folder), "utf8");

/** A tree on one line, without trivia. A literal or a plain name is shown as just its text. */
export function shape(element: SyntaxElement): string {
  if (element.isToken) return element.text;
  if (/^(Literal|Path)Expr$/.test(element.kindName) && /^\w+$/.test(element.text))
    return element.text;
  const children = [...element.childrenWithTokens()].filter((it) => !(it.isToken && it.isTrivia));
  const inside = children.map(shape).join(" ");
  return element.kindName === "File" ? inside : `${element.kindName}<${inside}>`;
}

export function messages(text: string, entry: Entry = "file"): string[] {
  return leo.parse(text, { entry }).diagnostics.map(({ message }) => message);
}
