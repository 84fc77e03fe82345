import { createHash } from "node:crypto";
import { relative } from "node:path";
import { deflateSync } from "node:zlib";
import { escapeDeceptive } from "#syntax";
import pc from "picocolors";
import { applyChanges, type TextChange } from "whitebeam";
import { encode } from "../files/encoding.js";
import { repositoryOf } from "../files/ignores.js";
import { followLinks, withSlashes } from "../files/paths.js";
import type { Content } from "../files/read.js";
import { hunksOf } from "./hunks.js";

/** Who reads a diff. One for a person spells out all that is invisible, so it may not apply. */
export type DiffStyle = "patch" | "plain" | "colored";

/** What would act on a terminal at the end of a pipe. */
const UNSAFE = /(?!\t|\r$)[\p{Cc}\u202a-\u202e\u2066-\u2069]/u;
const BASE_85 =
  "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~";
const BYTES_PER_LINE = 52;

/** A unified diff of one file. `git apply` takes a `patch` in the working directory. */
export function diffOf(
  path: string,
  content: Content,
  changes: readonly TextChange[],
  style: DiffStyle,
): string {
  const { text, encoding, bytes } = content;
  const isUtf8 = encoding.name === "UTF-8";
  // To git, a byte-order mark is part of the first line.
  const mark = style === "patch" && isUtf8 && encoding.hasMark ? "\ufeff" : "";
  const moved = changes.map(({ start, end, text }) => {
    return { start: start + mark.length, end: end + mark.length, text };
  });
  const hunks = hunksOf(mark + text, moved);
  if (hunks.length === 0) return "";
  const [from, to] = namesOf(path, ".").map((it) => (it.includes(" ") ? `${it}\t` : it));
  const lines = [`--- ${from}`, `+++ ${to}`, ...hunks];

  if (style !== "patch") return joined(painted(lines.map(spelledOut), style === "colored"));
  if (isUtf8 && !hunks.some((it) => UNSAFE.test(it))) return joined(lines);
  // The lines can't be printed as they are, so people get them as a comment, and git the bytes.
  const after = encode(applyChanges(text, changes), encoding);
  return joined([...lines.map((it) => `# ${spelledOut(it)}`), ...binaryPatch(path, bytes, after)]);
}

function joined(lines: readonly string[]): string {
  return `${lines.join("\n")}\n`;
}

function spelledOut(line: string): string {
  return line.replace(/\r$/, "").split("\t").map(escapeDeceptive).join("\t");
}

function painted(lines: readonly string[], color: boolean): string[] {
  const { bold, red, green, cyan } = pc.createColors(color);
  const paints: Record<string, typeof bold> = { "-": red, "+": green, "@": cyan };
  return lines.map((line, at) => (at < 2 ? bold : (paints[line[0]!] ?? String))(line));
}

/** The old and the new name, as git quotes them. It patches nothing through a link. */
function namesOf(path: string, folder: string): string[] {
  const name = withSlashes(relative(folder, followLinks(path)));
  const octal = (byte: number) => `\\${byte.toString(8).padStart(3, "0")}`;
  const escaped = name.replace(/["\\\p{C}\u2028\u2029]/gu, (it) =>
    Array.from(Buffer.from(it), octal).join(""),
  );
  return ["a", "b"].map((side) => (escaped === name ? `${side}/${name}` : `"${side}/${escaped}"`));
}

/** In git's own format, names start from the top of the repository. */
function binaryPatch(path: string, before: Buffer, after: Buffer): string[] {
  const idOf = (bytes: Buffer) =>
    createHash("sha1").update(`blob ${bytes.length}\0`).update(bytes).digest("hex");
  const lines = [
    `diff --git ${namesOf(path, repositoryOf(".") ?? ".").join(" ")}`,
    `index ${idOf(before)}..${idOf(after)}`,
    "GIT binary patch",
    `literal ${after.length}`,
  ];
  const packed = deflateSync(after);
  for (let at = 0; at < packed.length; at += BYTES_PER_LINE) {
    lines.push(base85Line(packed.subarray(at, at + BYTES_PER_LINE)));
  }
  return [...lines, ""];
}

/** A letter for the length, then five digits for each four bytes. */
function base85Line(bytes: Buffer): string {
  const padded = Buffer.concat([bytes], Math.ceil(bytes.length / 4) * 4);
  let line = BASE_85[BASE_85.indexOf("A") + bytes.length - 1]!;
  for (let at = 0; at < padded.length; at += 4) {
    for (const power of [4, 3, 2, 1, 0]) {
      line += BASE_85[Math.floor(padded.readUInt32BE(at) / 85 ** power) % 85];
    }
  }
  return line;
}
