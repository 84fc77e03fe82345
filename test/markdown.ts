import GithubSlugger from "github-slugger";
import MarkdownIt from "markdown-it";

const markdown = new MarkdownIt({ html: true });

/** Finds a page's runnable examples, its links and the anchors of its headings. */
export function readPage(text) {
  const tokens = markdown.parse(text, {});
  const slugger = new GithubSlugger();
  const examples = [];
  const links = [];
  const anchors = [];
  tokens.forEach((token, index) => {
    const next = tokens[index + 1];
    if (token.type === "heading_open") {
      anchors.push(slugger.slug(next.children.map((child) => child.content).join("")));
    }
    for (const child of token.children ?? []) {
      const target = child.attrGet("href") ?? child.attrGet("src");
      if (target !== null) links.push(target);
    }
    const [language, ...flags] = token.type === "fence" ? token.info.trim().split(/\s+/) : [];
    if ((language !== "ts" && language !== "typescript") || flags.includes("fragment")) return;
    const line = token.map[0] + 1;
    examples.push({
      line,
      file: flags.find((flag) => flag.startsWith("file="))?.slice(5) ?? `line-${line}.ts`,
      code: token.content,
      output: next?.type === "fence" && next.info.trim() === "text" ? next.content : undefined,
    });
  });
  return { examples, links, anchors };
}
