import { basename, resolve } from "node:path";
import { quote } from "whitebeam";
import { Failure } from "../../status.js";

/** Where a new project goes, and what it is called. */
export interface ProjectName {
  readonly folder: string;
  /** Serves as the package's name, the language's id and the ending of its files. */
  readonly name: string;
  readonly publisher: string | undefined;
}

const MAX_LENGTH = 64;
const SCOPED = /^@([^/\\]+)\/([^/\\]+)$/;

/** Reads a name or a path. An extension's name has no scope, so a scope becomes its publisher. */
export function readProjectName(given: string): ProjectName {
  if (given.trim() === "") throw new Failure("usage", "the project needs a name, such as settings");
  const [, scope, folder = given] = SCOPED.exec(given) ?? [];
  const name = identifierFrom(basename(resolve(folder)));
  if (name === "whitebeam") {
    throw new Failure("usage", "a project can't be called whitebeam, since it depends on that");
  }
  return { folder, name, publisher: scope && identifierFrom(scope) };
}

/** Makes a name that npm, VS Code and TextMate all accept: `My Café` gives `my-cafe`. */
function identifierFrom(text: string): string {
  const plain = text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  const identifier = plain.match(/[a-z\d]+/g)?.join("-");
  if (!identifier)
    throw new Failure("usage", `${quote(text)} needs a letter from a to z, or a digit`);
  if (identifier.length > MAX_LENGTH) {
    throw new Failure("usage", `a name may have ${MAX_LENGTH} characters at most`);
  }
  return identifier;
}
