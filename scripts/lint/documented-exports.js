/**
 * An ESLint rule: every exported declaration has a doc comment. Re-exports need none, and overloads
 * or a type and a value of one name share the first one's.
 *
 * @type {import("eslint").Rule.RuleModule}
 */
export const documentedExports = {
  meta: {
    type: "suggestion",
    schema: [],
    messages: { undocumented: "The export `{{name}}` needs a doc comment." },
  },
  create(context) {
    const seen = new Set();
    return {
      "ExportNamedDeclaration[declaration]"(node) {
        const { id } = node.declaration.declarations?.[0] ?? node.declaration;
        const name = context.sourceCode.getText(id).split(":")[0];
        if (seen.has(name)) return;
        seen.add(name);
        if (context.sourceCode.getCommentsBefore(node).some(isDocComment)) return;
        context.report({ node: id, messageId: "undocumented", data: { name } });
      },
    };
  },
};

function isDocComment(comment) {
  return comment.type === "Block" && comment.value.startsWith("*");
}
