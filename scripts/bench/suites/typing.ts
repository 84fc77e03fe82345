import { figure, markdownTable, percent } from "../../support/format.js";
import { loadLanguage } from "../../support/project.js";
import { type Editor, whitebeamEditor } from "../edit/editors.js";
import { percentile } from "../measure.js";
import { type Session, verdict } from "../session.js";
import { TYPING_LANGUAGES, type TypingLanguage } from "../typing/languages.js";
import { countSteps, measureStability, type Pace, timeSteps } from "../typing/replay.js";
import { type Job, WORKLOADS } from "../typing/workloads.js";

const FULL = { warmup: 1000, patience: 30_000 };
const QUICK = { warmup: 500, patience: 3000 };
const OPENING = { atMost: 1 };
const STANDING = { atMost: 2 };

type Row = Record<string, string>;

/** Times the typing and the opening of broken text beside Lezer and tree-sitter. */
export async function run(session: Session): Promise<void> {
  const workloads = session.select(WORKLOADS);
  for (const { name, description } of workloads) console.log(`- ${name}: ${description}`);
  console.log(
    "\nMilliseconds: mean / 99th percentile. A ratio is Whitebeam's time over the other. If one " +
      "parser runs out of time, all are judged on the steps that it reached.",
  );
  for (const typing of session.select(TYPING_LANGUAGES)) {
    const language = await loadLanguage(typing.name);
    if (!language) continue;
    const ours = whitebeamEditor(language);
    const editors = [...new Set([ours, ...choosePeers(session, ours, typing)])];
    const [times, stability]: [Row[], Row[]] = [[], []];
    for (const { name, jobs } of workloads) {
      for (const job of jobs({ typing, language, quick: session.quick })) {
        const Workload = job.detail ? `${name}: ${job.detail}` : name;
        const pace = session.quick
          ? { ...QUICK, stride: job.quickStride ?? 1 }
          : { ...FULL, stride: 1 };
        const { row, reached } = await timeRow(editors, typing, job, pace);
        times.push({ Workload, ...row });
        if (!job.scripts[0]?.goal) continue;
        stability.push({ Workload, ...stabilityRow(editors, typing, job, pace, reached) });
      }
    }
    if (times.length > 0) console.log(`\n### ${typing.name}\n\n${table(times)}`);
    if (stability.length > 0)
      console.log(`\nStable states (of those read):\n\n${table(stability)}`);
  }
}

/** Naming a peer that a language lacks must not bring in the peers that it has. */
function choosePeers(session: Session, ours: Editor, { peers }: TypingLanguage): Editor[] {
  const chosen = session.select([ours, ...TYPING_LANGUAGES.flatMap((it) => it.peers)]);
  return peers.filter((peer) => chosen.includes(peer));
}

async function timeRow(editors: Editor[], { allowance }: TypingLanguage, job: Job, pace: Pace) {
  const total = countSteps(job.scripts, pace);
  let reached = total;
  const times = new Map<string, number[]>();
  for (const editor of editors) {
    times.set(editor.name, await timeSteps(editor, job.scripts, pace, reached));
    reached = times.get(editor.name)!.length;
  }
  const summarize = (all: number[]) => {
    const shared = all.slice(0, reached);
    const mean = shared.reduce((sum, time) => sum + time) / shared.length;
    return { mean, tail: percentile(shared, 0.99) };
  };

  const row: Row = { Steps: reached < total ? `${reached} of ${total}` : String(total) };
  for (const [name, all] of times) {
    const { mean, tail } = summarize(all);
    row[name] = `${figure(mean)} / ${figure(tail)}`;
  }
  const ours = summarize(times.get(editors[0]!.name)!);
  if (times.has("Lezer")) {
    const lezer = summarize(times.get("Lezer")!);
    if (job.scripts[0]!.changes) {
      row[`Mean ≤ ${allowance}× Lezer`] = verdict(ours.mean / lezer.mean, { atMost: allowance });
      row[`99th ≤ ${allowance}× Lezer`] = verdict(ours.tail / lezer.tail, { atMost: allowance });
    } else row[`Opening ≤ ${OPENING.atMost}× Lezer`] = verdict(ours.mean / lezer.mean, OPENING);
  }
  if (job.clean) {
    const { mean } = summarize(await timeSteps(editors[0]!, job.clean, pace, reached));
    row[`Mean ≤ ${STANDING.atMost}× clean`] =
      `${verdict(ours.mean / mean, STANDING)} (${figure(mean)} ms)`;
  }
  return { row, reached };
}

function stabilityRow(
  editors: Editor[],
  { stable }: TypingLanguage,
  { scripts }: Job,
  pace: Pace,
  reached: number,
): Row {
  const results = editors.map((editor) => measureStability(editor, scripts, pace, reached));
  const cells = results.map(({ share, read }, at) => [
    editors[at]!.name,
    `${percent(share)} (${read})`,
  ]);
  // The first characters of a statement are the easiest.
  const met = reached < countSteps(scripts, pace) ? "met so far" : "met";
  const isMet = results[0]!.share >= stable / 100;
  return { ...Object.fromEntries(cells), [`≥ ${stable}%`]: isMet ? met : "MISSED" };
}

function table(rows: Row[]): string {
  const header = [...new Set(rows.flatMap(Object.keys))];
  const cells = rows.map((row) => header.map((column) => row[column] ?? ""));
  return markdownTable(header, cells);
}
