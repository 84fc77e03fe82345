// For an editor: `npx whitebeam lsp --stdio --language examples/toml/support.ts`.
import { quote, type TreeEditor, type ViewOf } from "whitebeam";
import { defineSupport } from "whitebeam/ide";
import { defineRule } from "whitebeam/lint";
import { K, toml } from "./grammar.js";
import { keyName } from "./literals.js";
import { views } from "./views.js";

type Pair = ViewOf<typeof views.Pair>;

const noDuplicateKeys = defineRule({
  name: "no-duplicate-keys",
  description: "A key may stand only once under a header or in an inline table",
  severity: "error",
  create({ on, report, isDamaged }) {
    function check({ pairs }: { pairs: readonly Pair[] }): void {
      const seen = new Map<string, Pair>();
      for (const pair of pairs) {
        if (!pair.key || isDamaged(pair)) continue;
        const path = JSON.stringify(pair.key.parts.map((part) => keyName(part.text)));
        const first = seen.get(path);
        if (!first) {
          seen.set(path, pair);
          continue;
        }
        const removal = {
          title: "Remove this pair",
          edit(editor: TreeEditor) {
            const { parent } = pair.syntax;
            const syntax = parent!.kind === K.InlineTable ? { separator: K.Comma } : {};
            editor.list(parent!, syntax).remove(pair, { keepComments: true });
          },
        };
        report({
          at: pair.key,
          message: `the key ${quote(pair.key.text)} is already in this table`,
          related: [{ at: first, message: "it is first set here" }],
          // Where the values differ, only the author knows which is right.
          ...(first.value?.text === pair.value?.text
            ? { fix: removal }
            : { suggestions: [removal] }),
        });
      }
    }
    on(views.File, check);
    on(views.Section, check);
    on(views.InlineTable, check);
  },
});

/** TOML with its colours, outline and lint rule. */
export const tomlSupport = defineSupport({
  language: toml,
  highlight: {
    "Header > Key > BareKey|BasicString|LiteralString": "namespace",
    "Key > BareKey|BasicString|LiteralString": "property",
  },
  outline: { "Table|ArrayTable": "namespace", Pair: "property" },
  rules: [noDuplicateKeys],
});
