import { defineRule } from "whitebeam/lint";
import { views } from "./views.js";

/** Reports `name {}`, and offers to remove it. */
export const noEmptySections = defineRule({
  name: "no-empty-sections",
  description: "A section should hold something",
  create({ on, report, isDamaged }) {
    on(views.Section, (section) => {
      // A section with a syntax error is still being typed, and a comment counts as something.
      if (isDamaged(section) || !/^\{\s*\}$/.test(section.body?.text ?? "")) return;
      report({
        at: section,
        message: "this section is empty",
        fix: {
          title: "Remove the section",
          edit: (editor) => editor.list(section.syntax.parent!).remove(section),
        },
      });
    });
  },
});
