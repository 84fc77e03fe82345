import { defineLanguageFacet, Language } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { languageData } from "./language-data.js";
import type { Setup } from "./parse-state.js";
import { WhitebeamParser } from "./parser.js";

/** The language for CodeMirror. `services` are active when it is the editor's own. */
export function editorLanguage(setup: Setup, services: Extension[]): Language {
  const data = defineLanguageFacet(languageData(setup.support));
  const parser = new WhitebeamParser(setup, data);
  return new Language(data, parser, services, setup.support.language.name);
}
