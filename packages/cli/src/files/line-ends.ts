const OTHER_LINE_ENDS = { "\n": /\r/, "\r\n": /\r(?!\n)|(?<!\r)\n/, "\r": /\n/ };

/** Rules and templates write `\n`. If all lines of a file ended one way, its new ones do so too. */
export function withLineEndsOf(original: string, changed: string): string {
  const first = /\r\n?|\n/.exec(original)?.[0] as keyof typeof OTHER_LINE_ENDS | undefined;
  const others = first && OTHER_LINE_ENDS[first];
  if (!others || others.test(original) || !others.test(changed)) return changed;
  return changed.replace(/\r\n?|\n/g, first);
}
