import type { TextChange } from "whitebeam";

const CONTEXT = 3;

/** Some whole lines, from the one numbered `at` from 0, and what takes their place. */
interface Block {
  readonly at: number;
  readonly removed: readonly string[];
  readonly added: readonly string[];
}

/**
 * The lines of a unified diff's hunks, without their `\n`, for changes in text order. The changes
 * say where to look, so no search is needed. As for git, only `\n` ends a line.
 */
export function hunksOf(text: string, changes: readonly TextChange[]): string[] {
  const lines = linesOf(text);
  const blocks = [...blocksOf(text, lines, changes)];
  const endOf = ({ at, removed }: Block) => at + removed.length;
  const output: string[] = [];
  const add = (sign: string, some: readonly string[]) => {
    for (const line of some) {
      if (line.endsWith("\n")) output.push(sign + line.slice(0, -1));
      else output.push(sign + line, "\\ No newline at end of file");
    }
  };
  let shift = 0;
  for (let next = 0; next < blocks.length;) {
    const head = output.push("") - 1;
    const start = Math.max(0, blocks[next]!.at - CONTEXT);
    let [end, growth] = [start, 0];
    do {
      const block = blocks[next++]!;
      add(" ", lines.slice(end, block.at));
      add("-", block.removed);
      add("+", block.added);
      end = endOf(block);
      growth += block.added.length - block.removed.length;
    } while (next < blocks.length && blocks[next]!.at - end <= 2 * CONTEXT);
    const after = lines.slice(end, end + CONTEXT);
    add(" ", after);
    const length = end + after.length - start;
    output[head] = `@@ -${span(start, length)} +${span(start + shift, length + growth)} @@`;
    shift += growth;
  }
  return output;
}

function* blocksOf(text: string, lines: readonly string[], changes: readonly TextChange[]) {
  let [line, offset] = [0, 0];
  const passLine = () => (offset += lines[line++]!.length);
  for (let next = 0; next < changes.length;) {
    while (line < lines.length - 1 && offset + lines[line]!.length <= changes[next]!.start) {
      passLine();
    }
    const at = line;
    let [changed, copied] = ["", offset];
    do {
      const change = changes[next++]!;
      changed += text.slice(copied, change.start) + change.text;
      copied = change.end;
      while (line < lines.length && offset <= copied) passLine();
      // Changes on the next line join in, so that a run of lines reads as one.
    } while (
      next < changes.length &&
      changes[next]!.start <= offset + (lines[line]?.length ?? 1) - 1
    );
    const block = trimmed(at, lines.slice(at, line), linesOf(changed + text.slice(copied, offset)));
    if (block.removed.length + block.added.length > 0) yield block;
  }
}

/** Leaves out the lines at either end that stay as they are. */
function trimmed(at: number, removed: readonly string[], added: readonly string[]): Block {
  const most = Math.min(removed.length, added.length);
  let [head, tail] = [0, 0];
  while (head < most && removed[head] === added[head]) head++;
  while (head + tail < most && removed.at(-1 - tail) === added.at(-1 - tail)) tail++;
  const middle = (all: readonly string[]) => all.slice(head, all.length - tail);
  return { at: at + head, removed: middle(removed), added: middle(added) };
}

function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** An empty span names the line before it. */
function span(start: number, length: number): string {
  return `${length === 0 ? start : start + 1},${length}`;
}
