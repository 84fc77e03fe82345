// Makes the JavaScript in dist/. The declarations beside it are tsc's.
import { buildLibrary } from "./library.js";

await buildLibrary();
