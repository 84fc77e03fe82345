import type { LanguageSupport } from "whitebeam/ide";
import type { Faults } from "./faults.js";

/** What the command line asked for, with its grammar loaded. */
export interface Subject {
  /** The user's own languages: those that last loaded, if any have. */
  readonly supports: readonly LanguageSupport[];
  readonly hasGrammar: boolean;
  /** The name of the shipped language to open. */
  readonly shipped?: string;
  readonly file?: { readonly name: string; readonly text: string };
}

/** What packages/cli/src/playground/site.ts writes. */
interface Description extends Pick<Subject, "shipped" | "file"> {
  readonly isLive: boolean;
  readonly grammar?: { readonly version: string; readonly error?: string };
}

/** Gives the subject now, and again each time that its grammar or its file is saved. */
export async function followSubject(faults: Faults, show: (subject: Subject) => void) {
  let supports: readonly LanguageSupport[] = [];
  let known = "";

  async function load(): Promise<boolean> {
    const written = await fetchText("playground.json");
    const { isLive, grammar, shipped, file } = JSON.parse(written) as Description;
    if (written === known) return isLive;
    known = written;
    try {
      if (grammar?.error) faults.loaded(grammar.error);
      else if (grammar) {
        faults.mapWith(await fetchText(`grammar.js.map?${grammar.version}`));
        const address = new URL(`grammar.js?${grammar.version}`, document.baseURI).href;
        supports = ((await import(address)) as { default: LanguageSupport[] }).default;
        faults.loaded();
      }
    } catch (error) {
      faults.loaded(error ?? "it threw nothing of note");
    }
    show({ supports, hasGrammar: grammar !== undefined, shipped, file });
    return isLive;
  }

  if (!(await load())) return;
  // One at a time, so that an older grammar can't arrive after a newer.
  let loading: Promise<unknown> = Promise.resolve();
  new EventSource("changes").addEventListener("message", () => {
    loading = loading.then(load).catch((error: unknown) => faults.loaded(error));
  });
}

async function fetchText(address: string): Promise<string> {
  const response = await fetch(address, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${address} can't be fetched: ${response.status}`);
  return response.text();
}
