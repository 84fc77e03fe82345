import { LIMITS } from "whitebeam";
import { findLanguage } from "whitebeam/ide";
import { byId } from "./dom.js";
import { LANGUAGES, type PlaygroundLanguage, type Sample } from "./languages.js";

/** Chooses what is edited: by the two lists, by the page's address, or from the user's files. */
export class Picker {
  readonly #languages = byId<HTMLSelectElement>("language");
  readonly #samples = byId<HTMLSelectElement>("sample");
  readonly #notice = byId("notice");

  constructor(private readonly onPick: (language: PlaygroundLanguage, sample: Sample) => void) {
    this.#languages.append(...LANGUAGES.map(({ title }) => new Option(title)));
    this.#languages.addEventListener("change", () => this.#pick(this.#language));
    this.#samples.addEventListener("change", () => {
      this.#pick(this.#language, this.#language.samples[this.#samples.selectedIndex]);
    });
    addEventListener("hashchange", () => this.followAddress());

    const input = byId<HTMLInputElement>("file");
    byId("open").addEventListener("click", () => input.click());
    input.addEventListener("change", () => {
      const [file] = input.files!;
      // Otherwise choosing the same file again would be no change.
      input.value = "";
      if (file) void this.#open(file);
    });
  }

  /** Picks the sample that the address names, as in `#large.json`, or else the first. */
  followAddress(): void {
    const isNamed = (sample: Sample) => addressOf(sample) === location.hash;
    const language = LANGUAGES.find(({ samples }) => samples.some(isNamed)) ?? LANGUAGES[0]!;
    this.#pick(language, language.samples.find(isNamed));
  }

  get #language(): PlaygroundLanguage {
    return LANGUAGES[this.#languages.selectedIndex]!;
  }

  #pick(language: PlaygroundLanguage, sample = language.samples[0]!): void {
    this.#notice.hidden = true;
    this.#languages.selectedIndex = LANGUAGES.indexOf(language);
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
    const supports = LANGUAGES.map(({ support }) => support);
    const choice = findLanguage(supports, { path: name });
    const language = LANGUAGES.find(({ support }) => support === choice?.support) ?? this.#language;
    const sample = { name, title: name, entry: choice?.entry, text: () => text };
    language.samples.push(sample);
    this.#pick(language, sample);
  }

  #refuse(message: string): void {
    this.#notice.textContent = message;
    this.#notice.hidden = false;
  }
}

function addressOf({ name }: Sample): string {
  return `#${encodeURIComponent(name)}`;
}
