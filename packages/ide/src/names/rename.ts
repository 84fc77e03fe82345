/*
 * A rename is proved rather than predicted: the changes are made, the new text is parsed and
 * resolved, and every name must mean what it meant. So no rule of a language is written twice.
 */
import { describeKinds, type Parse, quote, type TextChange, type TextRange } from "whitebeam";
import { PathCursor } from "../path.js";
import { matches } from "../selector.js";
import type { Description } from "./compile.js";
import { byStart, meaningOf, type Model, touching } from "./model.js";
import { scan } from "./scan.js";
import type { Definition, NameImport, Reference, Rename } from "./types.js";

type Refusal = Extract<Rename, { ok: false }>;

/** A change, and where the new name starts in its text. */
interface Respelling extends TextChange {
  readonly nameOffset: number;
}

/** Renames a definition and all that means it. `model` must cover the whole file. */
export function rename(model: Model, parse: Parse, target: Definition, newName: string): Rename {
  const [token, second] = parse.language.lexer.tokenize(newName);
  const info = token && describeKinds(parse.language.kinds)[token.kind]!;
  if (!info || second || info.isTrivia) return refuse("invalid", "that is not a valid name");

  const { definitions, role } = model.bindingOf(target);
  if (role.isFixed) {
    return refuse("uncertain", `${quote(target.name)} also names something else`, target);
  }
  const references = model.references.filter((it) => it.definition === definitions[0]);
  const unsure = findUnsure(model, target);
  if (unsure) {
    const message = `the ${quote(target.name)} here may or may not be the same name`;
    return refuse("uncertain", message, unsure);
  }
  const places = new Map([...definitions, ...references].map((it) => [it.start, it]));
  const isShorthand = new Set<number>();
  const respellings = [...places.values()].sort(byStart).map((place): Respelling => {
    const { start, end } = place;
    const spell = shorthandAt(model.description, parse, start);
    const old = parse.text.slice(start, end);
    if (!spell || old === newName) return { start, end, text: newName, nameOffset: 0 };
    isShorthand.add(start);
    const member = touching(model.members, start);
    const isKey = member?.start === start && member.role.namespaces === place.namespaces;
    const fill = (name: string) => (isKey ? spell(name, old) : spell(old, name));
    return { start, end, text: fill(newName), nameOffset: fill("\0").indexOf("\0") };
  });
  const changes = respellings.map(({ start, end, text }) => ({ start, end, text }));
  const exports = model.exports.filter(
    (it) => it.name === target.name && places.has(it.start) && !isShorthand.has(it.start),
  );

  const edited = parse.edit(changes);
  const after = scan(model.description, edited);
  const moved = mover(respellings);
  const name = model.description.nameOf(newName);
  const isExported = (it: { name: string }) => exports.length > 0 && it.name === name;
  const rival = name === target.name ? undefined : model.exports.find(isExported);
  if (rival) return refuse("conflict", `${quote(newName)} is already exported`, rival);
  const isRead = touching(after.definitions, moved(target.start))?.name === name;
  const conflict = isRead ? findConflict(model, after, moved, target, name) : undefined;
  if (conflict) return conflict;
  if (isRead && edited.diagnostics.length <= parse.diagnostics.length) {
    return { ok: true, changes, exports };
  }
  if (info.isKeyword) return refuse("keyword", `${quote(newName)} is a keyword`);
  return refuse("invalid", `${quote(newName)} is not a valid name here`);
}

/** The change to an import whose export gets a new name. The file's own names stay as they are. */
export function renameImport(
  description: Description,
  parse: Parse,
  imported: NameImport,
  newName: string,
) {
  const { start, end } = imported;
  const spell = shorthandAt(description, parse, start);
  return { start, end, text: spell?.(newName, parse.text.slice(start, end)) ?? newName };
}

/** A refusal to rename. */
export function refuse(reason: Refusal["reason"], message: string, at?: TextRange): Refusal {
  return { ok: false, reason, message, ...(at && { obstacle: { start: at.start, end: at.end } }) };
}

/** A place with the same spelling whose meaning only types or a run of the program could tell. */
function findUnsure(model: Model, target: Definition): TextRange | undefined {
  const { scope, mask } = model.bindingOf(target);
  const isInScope = ({ start }: TextRange) => start >= scope.start && start < scope.end;
  const dynamic = [...model.unknowable].find((it) => it.name === target.name && isInScope(it));
  if (dynamic || !scope.isOwned) return dynamic;
  return model.members.find(
    ({ start, end, role }) =>
      role.mask & mask &&
      model.nameAt(start, end) === target.name &&
      touching(model.references, start)?.start !== start,
  );
}

function findConflict(
  before: Model,
  after: Model,
  moved: (offset: number) => number,
  target: Definition,
  newName: string,
): Refusal | undefined {
  const key = (start: number, it: Definition | Reference) => `${start} ${it.namespaces[0]}`;
  const isAffected = ({ name }: Definition | Reference) => name === target.name || name === newName;
  const affected = (it: Model) => [...it.definitions, ...it.references].filter(isAffected);
  const first = (model: Model, name: Definition | Reference | undefined) => {
    const definition = meaningOf(name);
    return definition && model.bindingOf(definition).definitions[0];
  };
  const olds = affected(before);
  const news = new Map(affected(after).map((it) => [key(it.start, it), it]));
  const oldAt = (it: Definition | undefined) => it && olds.find((o) => moved(o.start) === it.start);
  const isOurs = (it: Definition | Reference | undefined) =>
    first(before, it) === first(before, target);
  const taken = `${quote(newName)} is already defined`;

  const known = new Set(before.duplicates.map(({ definition }) => moved(definition.start)));
  const clash = after.duplicates.find((it) => !known.has(it.definition.start));
  if (clash) {
    const pair = [oldAt(clash.first), oldAt(clash.definition)];
    return refuse("conflict", taken, pair[isOurs(pair[0]) ? 1 : 0]);
  }
  const ours = new Set(olds.filter(isOurs).map(({ start }) => start));
  for (const old of olds) {
    // The other half of a shorthand is spelt out as it was.
    if (ours.has(old.start) && !isOurs(old)) continue;
    const now = news.get(key(moved(old.start), old));
    if (!now) return refuse("invalid", `${quote(newName)} would not be read as a name here`, old);
    const was = first(before, old);
    const is = first(after, now);
    if ((was && moved(was.start)) === is?.start) continue;
    const obstacle = isOurs(old) ? (oldAt(is) ?? old) : old;
    if (old.role === "definition") return refuse("conflict", taken, obstacle);
    const message = isOurs(old)
      ? `another ${quote(newName)} would hide it where it is used`
      : `it would capture a use of another ${quote(newName)}`;
    return refuse("conflict", message, obstacle);
  }
  return undefined;
}

/** Maps the start of a name in the old text to its start in the new one. */
function mover(changes: readonly Respelling[]): (offset: number) => number {
  let shift = 0;
  const steps = changes.map(({ start, end, text, nameOffset }) => {
    const own = shift + nameOffset;
    shift += text.length - (end - start);
    return { start, end: Infinity, own, later: shift };
  });
  return (offset) => {
    const step = touching(steps, offset);
    return offset + (!step ? 0 : step.start === offset ? step.own : step.later);
  };
}

function shorthandAt(description: Description, parse: Parse, offset: number) {
  const path = new PathCursor(parse);
  while (!path.cursor.isToken) if (!path.nextAfter(offset)) return undefined;
  return description.shorthands[path.cursor.kind]!.find(([it]) => matches(it, path))?.[1];
}
