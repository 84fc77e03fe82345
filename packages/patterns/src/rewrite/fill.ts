import { lineEndNear, Style } from "#syntax";
import type { Parse, SyntaxElement, TextChange, TextRange } from "whitebeam";
import { withoutEmptyLists } from "./empty-lists.js";
import { indentationIn, Output } from "./output.js";
import type { Filling, Site } from "./site.js";
import type { Template } from "./template.js";
import { breaksLine, codeRange, isComment, tokenBefore } from "./tokens.js";

/**
 * What can be added to keep a replacement apart from its surroundings: parentheses around the
 * capture at an index of the template's parts or around the whole, or a `;` before or after it.
 */
export type Guard = number | "whole" | "before" | "after";

/** A capture in its new place. */
export interface Placed extends TextRange {
  readonly element: SyntaxElement;
  /** The parentheses that it has, or could be given. */
  readonly guard: number | undefined;
}

/** The text for one site. Its ranges are offsets in that text. */
export interface Replacement {
  readonly text: string;
  /** All but the spaces and semicolons that guard it. */
  readonly code: TextRange;
  readonly captures: readonly Placed[];
  /** The same as changes to the old text, which leave alone what is copied in order. */
  readonly changes: readonly TextChange[];
}

/** Fills a template for the sites of one file. */
export class Filler {
  readonly #lineEnd: string;
  /** The file's unit of indentation, where it has one and the template needs it. */
  readonly #unit: string | undefined;

  constructor(
    private readonly parse: Parse,
    private readonly template: Template,
    /** Whether a `;` that ends a match is one that the pattern did not speak of. */
    private readonly keepsSemicolon: boolean,
    near: number,
  ) {
    this.#lineEnd = lineEndNear(parse.text, near);
    const style = template.unit === undefined ? undefined : new Style(parse.root, near);
    this.#unit = style?.isIndented ? style.unit : undefined;
  }

  fill(site: Site, guards: ReadonlySet<Guard>): Replacement {
    const { text } = this.parse;
    const out = new Output(this.parse, site);
    const parts = withoutEmptyLists(this.template.parts, site);
    const captures: Placed[] = [];
    if (guards.has("before")) out.write(";");
    let start = out.text.length;
    if (guards.has("whole")) out.write("(");
    for (const [index, part] of parts.entries()) {
      if (part.type === "code") {
        let code = part.text.replace(/\r\n?|\n/g, this.#lineEnd);
        if (site.fillings.get(index - 1)?.isVerbatim) code = code.trimStart();
        if (site.fillings.get(index + 1)?.isVerbatim) code = code.trimEnd();
        // In `f(a);` the pattern `f($A)` matches only the call.
        const isDoubled = index === parts.length - 1 && text[site.end] === ";";
        out.write(isDoubled ? code.replace(/;$/, "") : code);
      } else if (part.type === "break") {
        const isBlank = parts[index + 1]?.type === "break";
        out.write(this.#lineEnd + (isBlank ? "" : out.base + this.#converted(part.indentation)));
      } else {
        const filling = site.fillings.get(index)!;
        const guard = filling.isGroupable ? index : undefined;
        const next = parts.slice(index + 1).find((it) => it.type !== "code" || it.text.trim());
        const place = this.#copy(out, filling, guards.has(index), next?.type === "break");
        for (const element of filling.items) {
          const range = place(codeRange(element));
          if (range.start < range.end) captures.push({ ...range, element, guard });
        }
      }
    }
    if (guards.has("whole")) out.write(")");
    const end = out.text.length;
    const hadSemicolon = this.keepsSemicolon && text[site.end - 1] === ";";
    if (guards.has("after") || (hadSemicolon && !out.text.endsWith(";"))) out.write(";");
    start += out.hasLeadingSpace && start === 0 ? 1 : 0;
    return { ...out.finish(), code: { start, end }, captures };
  }

  /** Copies a capture with its lines indented anew, and gives the way to its new offsets. */
  #copy(out: Output, filling: Filling, isGrouped: boolean, endsLine: boolean) {
    const { text, root } = this.parse;
    const { start, end } = filling;
    const lines = [...text.slice(start, end).matchAll(/(?:\r\n?|\n)(?=[ \t]*(\S|$))/g)];
    const oldBase = lines.length > 0 ? indentationIn(this.parse, start) : "";
    const newBase = lines.length > 0 ? out.indentation : "";
    if (isGrouped) out.write("(");
    const shifts: { from: number; by: number }[] = [];
    let from = start;
    const copyTo = (to: number) => shifts.push({ from, by: out.copy(from, to) - from });
    for (const { 0: lineEnd, index } of oldBase === newBase ? [] : lines) {
      const lineStart = start + index + lineEnd.length;
      const token = tokenBefore(root, lineStart)!;
      if (!text.startsWith(oldBase, lineStart) || !breaksLine(token, lineStart, text)) continue;
      copyTo(lineStart);
      out.write(newBase);
      from = lineStart + oldBase.length;
    }
    copyTo(end);
    // A comment that ended its line may be one that runs to the end of it.
    if (
      start < end &&
      !endsLine &&
      /[\r\n]/.test(text.charAt(end)) &&
      isComment(tokenBefore(root, end)!)
    ) {
      out.write(this.#lineEnd + out.indentation);
    }
    if (isGrouped) out.write(")");

    // The items are asked for in order.
    let at = 0;
    const moved = (offset: number) => {
      while ((shifts[at + 1]?.from ?? Infinity) <= offset) at++;
      return offset + shifts[at]!.by;
    };
    return (range: TextRange): TextRange => {
      const [first, past] = [moved(range.start), moved(range.end - 1) + 1];
      if (!isGrouped) return { start: first, end: past };
      return { start: start + shifts[0]!.by - 1, end: out.text.length };
    };
  }

  #converted(indentation: string): string {
    return this.#unit ? indentation.replaceAll(this.template.unit!, this.#unit) : indentation;
  }
}
