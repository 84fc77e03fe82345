import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const colors = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--keyword)" },
  { tag: [tags.typeName, tags.className, tags.namespace], color: "var(--type)" },
  {
    tag: [tags.variableName, tags.propertyName].map(tags.function),
    color: "var(--function)",
  },
  { tag: [tags.propertyName, tags.labelName], color: "var(--property)" },
  { tag: [tags.string, tags.regexp], color: "var(--string)" },
  { tag: [tags.number, tags.atom, tags.annotation], color: "var(--number)" },
  { tag: [tags.punctuation, tags.operator], color: "var(--muted)" },
  { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
  { tag: tags.invalid, color: "var(--error)" },
]);

// CodeMirror draws its lint marks with `data:` images, which the page's policy does not allow.
const lintMarks = ["error", "warning", "info"].flatMap((severity) => {
  const color = `var(--${severity})`;
  return Object.entries({
    [`.cm-lintRange-${severity}`]: {
      backgroundImage: "none",
      textDecoration: `underline wavy ${color} 1px`,
      textDecorationSkipInk: "none",
      textUnderlineOffset: "3px",
    },
    [`.cm-lintPoint-${severity}:after`]: { borderBottomColor: color },
    [`.cm-lint-marker-${severity}`]: { content: "normal", background: color },
    [`.cm-diagnostic-${severity}`]: { borderLeft: `3px solid ${color}` },
  });
});

const control = {
  background: "var(--surface)",
  color: "inherit",
  border: "1px solid var(--line)",
  borderRadius: "5px",
  font: "inherit",
};

const chrome = EditorView.theme({
  ...Object.fromEntries(lintMarks),
  "&": { height: "100%" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { font: "13.5px / 22px var(--mono)", fontVariantLigatures: "none" },
  ".cm-content": { padding: "8px 0" },
  ".cm-cursor": { borderLeft: "2px solid var(--accent)" },
  ".cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground":
    { background: "var(--selected)" },
  ".hovered, .cm-searchMatch": { background: "var(--hovered)" },
  ".match": { background: "var(--match)", borderRadius: "3px" },
  "&.cm-focused .cm-matchingBracket": { background: "var(--hovered)" },
  "&.cm-focused .cm-nonmatchingBracket": { background: "var(--error-tint)" },

  ".cm-gutters": { background: "var(--surface)", color: "var(--faint)", border: "none" },
  ".cm-activeLineGutter": { background: "none", color: "var(--text)" },
  ".cm-gutter-lint": { width: "20px" },
  ".cm-gutter-lint .cm-gutterElement": { padding: "7px 0 0 12px" },
  ".cm-lint-marker": { width: "8px", height: "8px", borderRadius: "50%" },
  ".cm-foldGutter .fold": { display: "block", width: "14px", height: "22px", opacity: 0.9 },
  ".fold:after": {
    content: '""',
    display: "block",
    width: "5px",
    height: "5px",
    border: "solid",
    borderWidth: "0 1.5px 1.5px 0",
    transform: "translate(3px, 8px) rotate(-45deg)",
  },
  ".fold.open:after": { transform: "translate(3px, 6px) rotate(45deg)" },
  ".cm-foldPlaceholder": { ...control, padding: "0 5px" },

  ".cm-tooltip": { ...control, overflow: "hidden", boxShadow: "0 6px 20px #0003" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: "var(--mono)" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": {
    background: "var(--selected)",
    color: "inherit",
  },
  ".cm-completionIcon": { display: "none" },
  ".cm-diagnostic": { padding: "6px 10px" },
  ".cm-diagnostic code": {
    font: "12px var(--mono)",
    padding: "1px 4px",
    background: "var(--page)",
  },
  ".cm-diagnosticText": { display: "block" },
  ".cm-diagnosticAction": { ...control, color: "var(--accent)", margin: "6px 6px 4px 0" },
  ".cm-diagnosticSource": { fontSize: "11px" },
  ".cm-panels": { background: "var(--page)", color: "inherit" },
  ".cm-panels-bottom": { borderTop: "1px solid var(--line)" },
  ".cm-panel.cm-panel-lint ul [aria-selected]": { background: "var(--selected)" },
  ".cm-panel button[name=close]": { color: "inherit" },
  ".cm-button, .cm-textfield": control,
});

/** The editor's looks. Colours are the page's variables, so one theme serves light and dark. */
export const editorTheme = [chrome, syntaxHighlighting(colors)];
