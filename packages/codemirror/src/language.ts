import { defineLanguageFacet, Language, languageDataProp } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { type Input, NodeType, Parser, type PartialParse, Tree } from "@lezer/common";
import { describeKinds } from "whitebeam";
import { commentSyntax, type LanguageSupport } from "whitebeam/ide";

/**
 * The `Language` through which CodeMirror finds language data and notices a change of language. Its
 * Lezer tree is a single node: a copy of the real tree would cost the whole document at each edit.
 */
export function editorLanguage(support: LanguageSupport, services: Extension[]): Language {
  const { name } = support.language;
  const { line, block } = commentSyntax(support);
  const data = defineLanguageFacet({
    commentTokens: { line, block: block && { open: block[0], close: block[1] } },
    indentOnInput: loneCloser(support),
  });
  const top = NodeType.define({ id: 0, name, top: true, props: [[languageDataProp, data]] });
  return new Language(data, new SingleNodeParser(top), services, name);
}

class SingleNodeParser extends Parser {
  constructor(private readonly top: NodeType) {
    super();
  }

  createParse(
    _input: Input,
    _fragments: unknown,
    ranges: readonly { from: number; to: number }[],
  ): PartialParse {
    const end = ranges.at(-1)!.to;
    const tree = new Tree(this.top, [], [], end - ranges[0]!.from);
    return { parsedPos: end, stoppedAt: null, stopAt() {}, advance: () => tree };
  }
}

/** Matches the start of a line on which only a closing bracket has been typed. */
function loneCloser({ language }: LanguageSupport): RegExp | undefined {
  const infos = describeKinds(language.kinds);
  const closers = language.brackets.flatMap(
    ({ 1: closer }) => infos[closer]!.literal?.replace(/\W/g, "\\$&") ?? [],
  );
  return closers.length > 0 ? new RegExp(`^\\s*(?:${closers.join("|")})$`) : undefined;
}
