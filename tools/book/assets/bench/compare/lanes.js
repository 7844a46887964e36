// A lane is a machine's stretches, each {Job, Line, Name, End}: see papers/experiments/direct/04-race.md. This shows one at a moment.
import { h, reveal } from "../../dom.js";

export const grouped = (count) => count.toLocaleString("en");

/** The stretch that has the clock's next access, and what has gone so far to each job and each line. */
export function progress(lane, clock) {
  const [byJob, byLine] = [{}, {}];
  let start = 0;
  for (const stretch of lane) {
    const spent = Math.min(stretch.End, clock) - start;
    byJob[stretch.Job] = (byJob[stretch.Job] ?? 0) + spent;
    byLine[stretch.Line] = (byLine[stretch.Line] ?? 0) + spent;
    if (stretch.End > clock) return { now: stretch, byJob, byLine };
    start = stretch.End;
  }
  return { byJob, byLine };
}

/** The moments at which a lane takes another line or phase, or ends. A search is part of its line. */
export function turns(lane) {
  const place = ({ Job, Line }) => `${Job === "search" ? "execute" : Job} ${Line}`;
  return lane.filter((stretch, i) => i + 1 === lane.length || place(stretch) !== place(lane[i + 1])).map(({ End }) => End);
}

const doings = {
  compile: (line) => `It is compiling ${line}. Nothing has run yet.`,
  object: (line) => `It runs the code made from ${line}, where the names are already addresses.`,
  transform: (line) => `It is transforming ${line} into bytes, in which the names stay names.`,
  execute: (line) => `It obeys ${line}, a symbol at a time.`,
  search: (line, name) => `For ${line}, it searches its identifier memory for ${name === "bh" ? "the head of the block" : `“${name}”`}.`,
};

/** Lists the program with the line in hand lit, and beside each line what it has cost so far. */
export function drawLane(panel, lines, lane, clock) {
  const { now, byLine } = progress(lane, clock);
  const line = now && Math.min(now.Line, lines.length);
  const [doing, body] = [panel.querySelector(".doing"), panel.querySelector(".body")];
  doing.className = `doing ${now?.Job ?? "done"}`;
  doing.textContent = now ? doings[now.Job](`line ${line}`, now.Name) : `It has finished, after ${grouped(lane.at(-1).End)} accesses.`;
  const rows = lines.map((text, i) =>
    h("div.line", { class: { now: i + 1 === line } }, h("small", i + 1), h("code", text), h("b", byLine[i + 1] ? grouped(byLine[i + 1]) : "")));
  body.replaceChildren(h("p", h("small", "accesses so far")), ...rows);
  if (line) reveal(body, rows[line - 1]);
}
