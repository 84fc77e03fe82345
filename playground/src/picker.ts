import { LIMITS } from "whitebeam";
import { findLanguage } from "whitebeam/ide";
import { byId } from "./dom.js";
import { LANGUAGES, type PlaygroundLanguage, type Sample } from "./languages.js";
import type { Subject } from "./subject.js";

/** Chooses what is edited: by the two lists, by the page's address, or from the user's files. */
export class Picker {
  readonly #languages = byId<HTMLSelectElement>("language");
  readonly #samples = byId<HTMLSelectElement>("sample");
  readonly #notice = byId("notice");
  /** The user's own languages, then the shipped ones. */
  #offered = LANGUAGES;
  /** The file that the command line named, or an empty one for a grammar that came with none. */
  #own: Sample | undefined;
  #picked: [PlaygroundLanguage, Sample] | undefined;

  constructor(private readonly onPick: (language: PlaygroundLanguage, sample: Sample) => void) {
    this.#languages.addEventListener("change", () => this.#pick(this.#language));
    this.#samples.addEventListener("change", () => {
      this.#pick(this.#language, this.#language.samples[this.#samples.selectedIndex]);
    });
    addEventListener("hashchange", () => this.#followAddress());

    const input = byId<HTMLInputElement>("file");
    byId("open").addEventListener("click", () => input.click());
    input.addEventListener("change", () => {
      const [file] = input.files!;
      // Otherwise choosing the same file again would be no change.
      input.value = "";
      if (file) void this.#open(file);
    });
  }

  /** Takes what the command line asked for, at first and after each save. */
  offer({ supports, hasGrammar, shipped, file }: Subject): void {
    const before = this.#offered.slice(0, -LANGUAGES.length);
    const name = file?.name ?? `untitled${supports[0]?.language.extensions[0] ?? ""}`;
    if (file || supports.length > 0) this.#own ??= { name, title: name, text: () => "" };
    if (file && this.#own!.text() !== file.text) this.#own!.text = () => file.text;

    const own = supports.map((support) => {
      const title = support.language.name;
      const samples = before.find((it) => it.title === title)?.samples ?? [this.#own!];
      return { title, support, samples };
    });
    this.#offered = [...own, ...LANGUAGES];
    this.#languages.replaceChildren(...this.#offered.map(({ title }) => new Option(title)));

    const named = LANGUAGES.find(({ support }) => support.language.name === shipped);
    const wanted = named ?? claimantOf(name, hasGrammar ? own : LANGUAGES) ?? this.#offered[0]!;
    const isFirst = !this.#picked || (before.length === 0 && own.length > 0);
    if (!isFirst) {
      const [language, sample] = this.#picked!;
      const same = this.#offered.find(({ samples }) => samples === language.samples);
      return same ? this.#pick(same, sample) : this.#pick(wanted);
    }
    if (file && !hasGrammar) wanted.samples.unshift(this.#own!);
    // A shipped grammar must not pass for the user's, which has yet to load.
    if (hasGrammar && own.length === 0) return;
    this.#followAddress(wanted);
  }

  /** Picks the sample that the address names, as in `#large.json`, or else a language's first. */
  #followAddress(usual = this.#offered[0]!): void {
    const isNamed = (sample: Sample) => addressOf(sample) === location.hash;
    const language =
      [usual, ...this.#offered].find(({ samples }) => samples.some(isNamed)) ?? usual;
    this.#pick(language, language.samples.find(isNamed));
  }

  get #language(): PlaygroundLanguage {
    return this.#offered[this.#languages.selectedIndex]!;
  }

  #pick(language: PlaygroundLanguage, sample = language.samples[0]!): void {
    this.#notice.hidden = true;
    this.#picked = [language, sample];
    this.#languages.selectedIndex = this.#offered.indexOf(language);
    this.#samples.replaceChildren(...language.samples.map(({ title }) => new Option(title)));
    this.#samples.selectedIndex = language.samples.indexOf(sample);
    history.replaceState(null, "", addressOf(sample));
    this.onPick(language, sample);
  }

  async #open(file: File): Promise<void> {
    const { name, size } = file;
    if (size > LIMITS.textLength) return this.#refuse(`${name} is too large to parse.`);
    let text: string;
    try {
      text = new TextDecoder("utf-8", { fatal: true }).decode(await file.arrayBuffer());
    } catch {
      return this.#refuse(`${name} can't be read as UTF-8 text.`);
    }
    const language = claimantOf(name, this.#offered) ?? this.#language;
    const sample = { name, title: name, text: () => text };
    language.samples.push(sample);
    this.#pick(language, sample);
  }

  #refuse(message: string): void {
    this.#notice.textContent = message;
    this.#notice.hidden = false;
  }
}

/** The language that takes files of a name. */
function claimantOf(path: string, languages: readonly PlaygroundLanguage[]) {
  const supports = languages.map(({ support }) => support);
  const choice = findLanguage(supports, { path });
  return languages.find(({ support }) => support === choice?.support);
}

function addressOf({ name }: Sample): string {
  return `#${encodeURIComponent(name)}`;
}
