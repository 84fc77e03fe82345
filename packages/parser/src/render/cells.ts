import { eastAsianWidth } from "get-east-asian-width";
import { escapeDeceptive } from "#syntax";

/** What a terminal shows for one character as a reader sees it. */
export interface Cell {
  readonly offset: number;
  readonly text: string;
  readonly width: number;
}

const TAB = "    ";
const ASCII = /^[\0-\x7f]*$/;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\u1160-\u11ff\ud7b0-\ud7ff]|\u200d/u;
const EMOJI_SEQUENCE = /^\p{Emoji}.*(?:\ufe0f|\p{Emoji})/u;

// Making a segmenter loads Unicode data, which importing the package should not pay for.
let segmenter: Intl.Segmenter | undefined;

/** Splits a short piece of a line, which starts at `offset`, into cells. */
export function toCells(text: string, offset: number): Cell[] {
  return clustersOf(text).map((cluster) => {
    const shown = cluster === "\t" ? TAB : escapeDeceptive(cluster);
    const cell = { offset, text: shown, width: widthOf(shown) };
    offset += cluster.length;
    return cell;
  });
}

function clustersOf(text: string): string[] {
  if (ASCII.test(text) || !Intl.Segmenter) return [...text];
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

function widthOf(cluster: string): number {
  if (ASCII.test(cluster)) return cluster.length;
  if (EMOJI_SEQUENCE.test(cluster) && !cluster.includes("\\")) return 2;
  let width = 0;
  for (const character of cluster) {
    if (!ZERO_WIDTH.test(character)) width += eastAsianWidth(character.codePointAt(0)!);
  }
  return width;
}
