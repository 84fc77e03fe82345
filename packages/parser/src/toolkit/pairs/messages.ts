// Puts the faults of tags into words.
import { quote, type TextRange } from "#syntax";
import type { Fix, Report } from "../../diagnostic.js";
import { singleFix } from "../../engine/failure.js";
import { nearlySpells } from "../../recovery/spelling.js";
import type { NamedPairsOptions, Tag, TagOptions } from "./options.js";

const MAX_NAMED = 3;

/** The codes of the diagnostics made here. */
export const TAG_CODES = new Set(["unclosed-tag", "mismatched-tag", "stray-end-tag"]);

/** Some elements, innermost first, all lack their end tags at one place. */
export function unclosed(
  options: NamedPairsOptions,
  starts: readonly Tag[],
  place: TextRange,
  found: Tag | undefined,
): Report {
  const named = starts.slice(0, MAX_NAMED);
  const shown = named.map((tag) => show(options.start, tag));
  if (starts.length > MAX_NAMED) shown.push(`${starts.length - MAX_NAMED} more`);
  const subject =
    shown.length > 1
      ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)} are`
      : `${shown[0]} is`;
  const expected = show(options.end, starts[0]!);
  const instead = found && show(options.end, found);
  return {
    code: "unclosed-tag",
    message: `${subject} not closed: expected ${expected}${instead ? `, found ${instead}` : ""}`,
    start: place.start,
    end: place.end,
    expected: [expected],
    ...(instead && { found: instead }),
    related: named.map((tag) => pointAt(tag, `this ${show(options.start, tag)} is not closed`)),
  };
}

/** An end tag closes an element of another name. */
export function mismatched(options: NamedPairsOptions, start: Tag, end: Tag, fix?: Fix): Report {
  const [opened, found] = [show(options.start, start), show(options.end, end)];
  const expected = show(options.end, start);
  return {
    code: "mismatched-tag",
    message: `${found} does not match ${opened}: expected ${expected}`,
    start: end.start,
    end: end.end,
    expected: [expected],
    found,
    related: [pointAt(start, `${opened} starts here`)],
    ...(fix && { fix }),
  };
}

/** An end tag has no start tag. */
export function stray(options: NamedPairsOptions, end: Tag): Report {
  const found = show(options.end, end);
  const message = `${found} closes nothing`;
  return { code: "stray-end-tag", message, start: end.start, end: end.end, found };
}

/** A fix that puts back the first token of a tag, the rest of which was read as content. */
export function restoreOpener(opener: string, at: number): Fix {
  return singleFix(`Insert ${quote(opener)}`, { start: at, end: at, text: opener });
}

/** A fix that gives a tag another name. */
export function rename(text: string, kind: TagOptions, tag: Tag, name: string): Fix | undefined {
  const old = tag.name!;
  const start = text.indexOf(old, tag.start + kind.spell("\0").indexOf("\0"));
  if (start < 0 || start + old.length > tag.end) return undefined;
  const title = `Change to ${show(kind, { name })}`;
  return singleFix(title, { start, end: start + old.length, text: name });
}

/** Whether one name is the other with a slip of the fingers in it. */
export function isMisspelt(name: string | undefined, other: string | undefined): boolean {
  if (!name || !other || name === other) return false;
  return name.toLowerCase() === other.toLowerCase() || nearlySpells(name, other) !== undefined;
}

function show({ spell }: TagOptions, { name = "…" }: Pick<Tag, "name">): string {
  return quote(spell(name));
}

function pointAt({ start, end }: TextRange, message: string) {
  return { start, end, message };
}
