import { lineageOf } from "#parser";
import type { Language, Parse, TextRange } from "whitebeam";
import { difference } from "../difference.js";
import { oncePer } from "../once.js";

/**
 * Parses the text of a guest that stands at `place` in `host`, from a guest of an earlier version of
 * the host where there is one. An edit gives what a fresh parse would, so a wrong guess only costs.
 */
export function parseGuest(
  host: Parse,
  place: TextRange,
  language: Language,
  entry: string,
  slice: string,
  parseFirst = (text: string) => language.parse(text, { entry }),
): Parse {
  const recent = recentOf(lineageOf(host));
  // An edit leaves the distance to one end of the host as it was.
  const places = [place.start, place.end - host.text.length - 1];
  const known = [slice, ...places]
    .map((key) => recent.get(key))
    .find((it) => it?.language === language && it.entry === entry);
  let parse = known;
  if (parse?.text !== slice) {
    // A slice would keep this version of the host's whole text alive.
    const text = ` ${slice}`.slice(1);
    parse = known?.edit([difference(known.text, text)], text) ?? parseFirst(text);
  }
  recent.keep(parse, places, host.text.length);
  return parse;
}

const recentOf = oncePer<object, RecentGuests>(() => new RecentGuests());

/** Guests by their text and their place. Those not asked for in two generations are dropped. */
class RecentGuests {
  #young = new Map<string | number, Parse>();
  #old = new Map<string | number, Parse>();
  #youngLength = 0;

  get(key: string | number): Parse | undefined {
    return this.#young.get(key) ?? this.#old.get(key);
  }

  keep(parse: Parse, places: readonly number[], hostLength: number): void {
    if (this.#youngLength + this.#young.size > 2 * hostLength) {
      [this.#old, this.#young, this.#youngLength] = [this.#young, new Map(), 0];
    }
    if (!this.#young.has(parse.text)) this.#youngLength += parse.text.length;
    for (const key of [parse.text, ...places]) this.#young.set(key, parse);
  }
}
