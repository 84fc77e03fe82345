// The language server. Once built, any editor can start it with `node dist/server.cjs`.
import { serveStdio } from "whitebeam/lsp";
import { support } from "../src/support.js";

serveStdio({ name: support.language.name, languages: [support] });
