// The bars of a race's costs, and the plot of both routes against the number of rounds.
import { h, svg } from "../../dom.js";
import { grouped, progress } from "./lanes.js";

const routes = [
  { lane: "Compiled", name: "COL", jobs: { compile: "compiling", object: "running the code" } },
  { lane: "Direct", name: "ALGOL machine", jobs: { transform: "transforming", execute: "obeying", search: "searching for names" } },
];

const totalOf = (race, { jobs }) => Object.keys(jobs).reduce((sum, job) => sum + race.Costs[job], 0);

export function verdict(race) {
  const [compiled, direct] = routes.map((route) => totalOf(race, route));
  if (compiled === direct) return `It is a dead heat, at ${grouped(direct)} accesses.`;
  return `${compiled < direct ? "Compiling" : "Direct execution"} wins, with ${grouped(Math.min(compiled, direct))} accesses against ${grouped(Math.max(compiled, direct))}.`;
}

/** Both bars have one scale. Each job is as long as its whole cost, and is filled as far as the clock has gone. */
export function bars(race, clock) {
  const longest = Math.max(...routes.map((route) => totalOf(race, route)));
  return routes.map((route) => {
    const { byJob } = progress(race[route.lane], clock);
    const jobs = Object.entries(route.jobs).map(([job, words]) => ({ job, words, cost: race.Costs[job] }));
    return h("div.route",
      h("strong", route.name),
      h("div.track", jobs.filter(({ cost }) => cost > 0).map(({ job, cost }) =>
        h(`div.${job}`, { style: { width: `${(100 * cost) / longest}%` } }, h("div", { style: { width: `${(100 * (byJob[job] ?? 0)) / cost}%` } })))),
      h("p", jobs.map(({ job, words, cost }) => h("span", h(`i.${job}`), `${words} `, h("b", { "data-job": job }, grouped(cost))))));
  });
}

/** The plot fills its box, and its margins are those of the slider's thumb, so that the thumb stands over its number of rounds. */
export function plot({ Points: points, Level: level }, rounds, { clientWidth: width, clientHeight: height }) {
  const [last, margin] = [points.at(-1), 8];
  const most = Math.max(...points.flatMap(({ Compiled, Direct }) => [Compiled, Direct]));
  const x = (count) => margin + ((width - 2 * margin) * (count - 1)) / (last.Rounds - 1);
  const y = (cost) => height - 20 - ((height - 24) * cost) / most;
  const tick = (count, anchor, kind = "tick") => svg(`text.${kind}`, { x: x(count), y: height - 4, "text-anchor": anchor }, count);
  return svg("svg", { width, height, role: "img", "aria-label": `From 1 to ${last.Rounds} rounds, COL goes from ${points[0].Compiled} to ${last.Compiled} accesses, and the ALGOL machine from ${points[0].Direct} to ${last.Direct}.` },
    svg("path.axis", { d: `M${x(1)} 0V${y(0)}H${x(last.Rounds)}` }),
    level > 0 && [svg("path.level", { d: `M${x(level)} ${y(0)}V0` }), tick(level, "middle", "level")],
    !(level > 0 && x(level) < x(1) + 22) && tick(1, "middle"), tick(last.Rounds, "end"),
    svg("path.chosen", { d: `M${x(Math.min(rounds, last.Rounds))} ${y(0)}V0` }),
    routes.map(({ lane, name }) => {
      const isAbove = last[lane] >= Math.max(last.Compiled, last.Direct);
      return [
        svg(`polyline.${lane}`, { points: points.map((point) => `${x(point.Rounds)},${y(point[lane])}`).join(" ") }),
        svg(`text.${lane}`, { x: x(last.Rounds) - (isAbove ? 0.22 * width : 0), y: isAbove ? 14 : y(last[lane]) + 24, "text-anchor": "end" }, name)];
    }));
}
