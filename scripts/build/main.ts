// Makes the JavaScript in dist/. The declarations beside it are tsc's.
import { buildLibrary } from "./library.js";
import { buildPlayground } from "./playground.js";

await buildLibrary();
await buildPlayground();
