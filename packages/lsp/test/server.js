// A user's server, with a grammar, rules and handlers that misbehave in the ways that users' do.
import { defineKinds, defineLanguage, defineLexer } from "whitebeam";
import { javascriptSupport } from "whitebeam/javascript";
import { jsoncSupport, jsonSupport } from "whitebeam/json";
import { leoSupport } from "whitebeam/leo";
import { serveStdio } from "whitebeam/lsp";

const lexer = defineLexer({ Space: { match: /\s+/, trivia: true }, Word: /\w+/ });
const K = defineKinds(lexer, ["File"]);
const words = defineLanguage({
  ...{ name: "words", extensions: [".words"], lexer, kinds: K, root: K.File },
  entries: {
    file(p) {
      for (; !p.atEof(); p.bump())
        if (p.currentText() === "crash") throw new Error("a grammar's bug");
    },
  },
});

const noisy = {
  name: "noisy",
  description: "",
  create({ on, report }) {
    on(K.Word, (at) => {
      console.log("logged", at.text);
      process.stdout.write("Content-Length: 3\r\n\r\n");
      if (at.text === "throw") throw new Error("a rule's bug");
      if (at.text === "reject") void Promise.reject(new Error("a stray rejection"));
      if (at.text === "bad") report({ at, message: "bad" });
    });
  },
};

const highlight = {
  Word({ text }) {
    if (text === "dazzle") throw new Error("a style's bug");
    return "variable";
  },
};

const languages = [jsonSupport, jsoncSupport, leoSupport, javascriptSupport];
const variants = {
  forced: { choose: () => ({ support: leoSupport, entry: "file" }) },
  chosen: { choose: (_file, found) => found && { ...found, entry: "module" } },
  unlinted: { lint: false },
  strict: {
    lint: ({ uri }) => ({ rules: { "no-debugger": uri.includes("src") ? "error" : "off" } }),
  },
  misspelt: { lint: { rules: { nope: "error" } } },
  unloadable: { languages: () => Promise.reject(new Error("no config")) },
  slow: {
    async languages() {
      console.log("loading");
      await new Promise((resolve) => setTimeout(resolve, 50));
      return languages;
    },
  },
};

const server = serveStdio({
  languages: [...languages, { language: words, highlight, rules: [noisy] }],
  capabilities: { hoverProvider: true },
  ...variants[process.argv[2]],
});

const { connection } = server;
connection.onHover(({ textDocument, position }) => {
  const document = server.document(textDocument.uri);
  const token = document.parse.root.tokenAtOffset(document.offsetAt(position)).right;
  return { contents: token.kindName, range: document.rangeOf(token) };
});
connection.onRequest("test/parse", ({ uri }) => {
  const { text, language, entry, reusedLength } = server.document(uri)?.parse ?? {};
  return { text, language: language?.name, entry, reusedLength };
});
connection.onRequest("test/throw", () => null.missing);
connection.onRequest("test/unsendable", () => ({ big: 1n }));
server.onDocumentChange(async ({ uri, version }) => {
  if (uri.includes("listener")) throw new Error(`a listener's bug at ${version}`);
});
