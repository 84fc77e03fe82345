import { allocateCells, Chunk, LAYOUT } from "./chunk.js";

const { STRIDE, KIND, START, SIZE, HOLE } = LAYOUT;
const MAX_GROUP = 16;
const MIN_GROUP = MAX_GROUP / 2;

/**
 * Joins adjacent chunks into one B-tree of groups. Groups among the pieces are kept whole where
 * they fit, so rejoining a list after an edit costs about log n and the depth never drifts.
 */
export function balance(pieces: readonly Chunk[], onGroup?: (group: Chunk) => void): Chunk {
  let row = pieces;
  for (let height = 0; row.length > 1; height++) row = groupLevel(row, height, onGroup);
  return row[0]!;
}

/** Puts every piece of the given height into a group, and passes taller ones through. */
function groupLevel(row: readonly Chunk[], height: number, onGroup?: (group: Chunk) => void) {
  const done: Chunk[] = [];
  const ahead = row.toReversed();
  const takeLevel = (into: Chunk[]) => {
    while (ahead.at(-1)?.height === height) into.push(ahead.pop()!);
  };

  while (ahead.length > 0) {
    const members: Chunk[] = [];
    takeLevel(members);
    if (members.length === 0) {
      done.push(ahead.pop()!);
      continue;
    }
    while (members.length < MIN_GROUP && ahead.length > 0) {
      ahead.push(...ahead.pop()!.holes.toReversed());
      takeLevel(members);
    }
    if (members.length < MIN_GROUP && done.length > 0) {
      while (done.at(-1)!.height > height + 1) done.push(...done.pop()!.holes);
      members.unshift(...done.pop()!.holes);
    }
    const groups = Math.ceil(members.length / MAX_GROUP);
    const cut = (index: number) => Math.floor((index * members.length) / groups);
    for (let index = 0; index < groups; index++) {
      const group = makeGroup(members.slice(cut(index), cut(index + 1)), height + 1);
      onGroup?.(group);
      done.push(group);
    }
  }
  return done;
}

function makeGroup(members: readonly Chunk[], height: number): Chunk {
  let length = 0;
  for (const member of members) length += member.length;
  const cells = allocateCells(members.length, length);
  let start = 0;
  for (let index = 0; index < members.length; index++) {
    cells[index * STRIDE + KIND] = HOLE;
    cells[index * STRIDE + START] = start;
    cells[index * STRIDE + SIZE] = index;
    start += members[index]!.length;
  }
  return new Chunk(cells, members.length, length, members, height);
}
