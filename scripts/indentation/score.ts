import { javascript } from "@codemirror/lang-javascript";
import { ensureSyntaxTree, getIndentation, indentRange, indentUnit } from "@codemirror/language";
import { countColumn, EditorState } from "@codemirror/state";
import type { Parse } from "whitebeam";
import { indentationAt, indentChanges, type LanguageSupport } from "whitebeam/ide";

const TAB_SIZE = 4;

/** A line that counts. */
interface Line {
  /** From 0. */
  readonly index: number;
  readonly start: number;
  readonly column: number;
}

/** A file, with the lines that count and the unit that it is indented by. */
export interface Sample {
  readonly parse: Parse;
  readonly lines: readonly Line[];
  readonly unit: number;
  readonly useTabs: boolean;
}

/** The columns that an indenter gives the lines that count. */
export interface Indenter {
  /** Each line by itself, below the lines as their author indented them. */
  each(sample: Sample): (number | undefined)[];
  /** The whole file at once, after those lines have lost their indentation. */
  whole(sample: Sample): number[];
}

/** A line counts if it is not blank, and does not start inside a string or a comment. */
export function sampleOf(parse: Parse): Sample {
  const lines: Line[] = [];
  let [start, tabbed] = [0, 0];
  for (const [index, text] of parse.text.split("\n").entries()) {
    const lineBreak = parse.root.tokenAtOffset(start).left;
    if (text.trim() !== "" && (!lineBreak || (lineBreak.isTrivia && !lineBreak.text.trim()))) {
      lines.push({ index, start, column: columnOf(text) });
      if (text.startsWith("\t")) tabbed++;
    }
    start += text.length + 1;
  }
  const useTabs = tabbed * 2 > lines.filter(({ column }) => column > 0).length;
  return { parse, lines, useTabs, unit: useTabs ? TAB_SIZE : commonestStep(lines) };
}

/** The service of `whitebeam/ide`. */
export function ours(support: LanguageSupport): Indenter {
  return {
    each: ({ parse, lines, unit, useTabs }) =>
      lines.map(({ start }) => indentationAt(support, parse, start, { unit, useTabs })),
    whole(sample) {
      const { unit, useTabs } = sample;
      const parse = support.language.parse(flattened(sample));
      const changes = indentChanges(support, parse, parse.root, { unit, useTabs });
      return columnsIn(changes.length > 0 ? parse.edit(changes).text : parse.text, sample);
    },
  };
}

/** CodeMirror's own JavaScript or TypeScript. */
export function codeMirror(typescript: boolean): Indenter {
  const stateOf = (doc: string, { unit, useTabs }: Sample) => {
    const extensions = [
      javascript({ typescript }),
      indentUnit.of(useTabs ? "\t" : " ".repeat(unit)),
    ];
    const state = EditorState.create({ doc, extensions });
    ensureSyntaxTree(state, doc.length, Infinity);
    // Only the next state shows the finished tree.
    return state.update({}).state;
  };
  return {
    each(sample) {
      const state = stateOf(sample.parse.text, sample);
      return sample.lines.map(({ start }) => getIndentation(state, start) ?? undefined);
    },
    whole(sample) {
      const state = stateOf(flattened(sample), sample);
      return columnsIn(indentRange(state, 0, state.doc.length).apply(state.doc).toString(), sample);
    },
  };
}

function flattened({ parse, lines }: Sample): string {
  const texts = parse.text.split("\n");
  for (const { index } of lines) texts[index] = texts[index]!.replace(/^[ \t]+/, "");
  return texts.join("\n");
}

function columnsIn(text: string, { lines }: Sample): number[] {
  const texts = text.split("\n");
  return lines.map(({ index }) => columnOf(texts[index]!));
}

function columnOf(line: string): number {
  return countColumn(/^[ \t]*/.exec(line)![0], TAB_SIZE);
}

function commonestStep(lines: readonly Line[]): number {
  const counts = new Map<number, number>();
  for (let index = 1; index < lines.length; index++) {
    const step = lines[index]!.column - lines[index - 1]!.column;
    if (step > 0 && step <= 8) counts.set(step, (counts.get(step) ?? 0) + 1);
  }
  return [...counts].sort((left, right) => right[1] - left[1])[0]?.[0] ?? 2;
}
