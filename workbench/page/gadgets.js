// Gadgets: the table of the terminals' states, the repair of a claim, and the claims that are kept.

import { byId, element, refill, say } from "./dom.js";
import { addEdges, adopt } from "./edits.js";
import { notice } from "./notices.js";
import { questionKey } from "./problem.js";
import { ask, chooseJob } from "./runs.js";
import { parts, select } from "./selection.js";
import { currentAnswer, edit, on, open, showsLayoutOf, state, undo } from "./store.js";

/** For each question whose answer can be kept, the verdict of a claims file for each status. */
const VERDICTS = {
  claim: { holds: "holds", refuted: "refuted", vacuous: "vacuous" },
  states: { complete: "holds", no: "vacuous" },
};
let tabled = null; // the states that the table was made for

const edgeName = (edge) => edge.join("--");
const terminalsOf = (problem) =>
  [...problem.terminals, ...problem.terminal_edges.map(edgeName)].join(", ");

export function listStates(keys) {
  const { vertices, edges } = parts(keys);
  edit((problem) => Object.assign(problem, { terminals: vertices, terminal_edges: edges }));
  select([]);
  chooseJob("states");
  return ask();
}

function showStates() {
  const states = currentAnswer()?.states ?? [];
  const [head, body] = byId("states").querySelector("table").children;
  byId("states").hidden = !states.length;
  say(
    "terminals",
    terminalsOf(state.problem) || "Select vertices and edges, and press States below the pictures.",
  );
  if (states.length && states !== tabled) {
    const labels = new Map(state.problem.nodes.map(({ id, label }) => [id, label ?? id]));
    const titles = ["State", "Order", ...state.problem.terminal_edges.map(edgeName)];
    head.replaceChildren(element("tr", {}, ...titles.map((title) => element("th", {}, title))));
    body.replaceChildren(
      ...states.map(({ order, kinds, layout }, number) => {
        const button = element(
          "button",
          { class: "link", title: "Show a layout in this state" },
          number + 1,
        );
        const cells = [button, order.map((id) => labels.get(id)).join(" < "), ...kinds];
        const onclick = () => edit(adopt, layout);
        return element("tr", { onclick }, ...cells.map((cell) => element("td", {}, cell)));
      }),
    );
    tabled = states;
  }
  const shown = states.findIndex(showsLayoutOf);
  [...body.children].forEach((row, number) => row.setAttribute("aria-current", number === shown));
}

/** The edges of a repair have no direction, also in a directed graph. */
function addRepair() {
  const { added } = currentAnswer();
  edit((problem) => {
    const arcs = [...problem.arcs];
    addEdges(problem, added);
    problem.arcs = arcs;
  });
  return ask("claim");
}

/** A kept claim has a copy of the problem, so later edits leave it as it was checked. */
function asKept() {
  const { job, status } = currentAnswer() ?? {};
  const verdict = VERDICTS[job]?.[status];
  const unused = job === "claim" ? { terminals: [], terminal_edges: [] } : { claim: "" };
  return verdict && { verdict, problem: { ...state.problem, ...unused, claims: [] } };
}

const jobOf = ({ problem }) => (problem.claim ? "claim" : "states");
const keyOf = (kept) => questionKey(kept.problem, jobOf(kept));

function showButtons() {
  const [answer, kept] = state.run ? [] : [currentAnswer(), asKept()];
  byId("repair").hidden = answer?.status !== "refuted" || Boolean(answer.added);
  byId("add-repair").hidden = !answer?.added;
  byId("keep").hidden = !kept || state.problem.claims.map(keyOf).includes(keyOf(kept));
}

function claimRow(kept, number) {
  const { problem, verdict } = kept;
  const words = problem.claim || `states of ${terminalsOf(problem)}`;
  function onclick() {
    open({ ...problem, claims: state.problem.claims });
    chooseJob(jobOf(kept));
    notice("This is the problem as it was when the claim was kept.", { Undo: undo });
  }
  const drop = () => edit(({ claims }) => claims.splice(number, 1));
  return element(
    "li",
    { class: "row" },
    element(
      "button",
      { class: "link code", title: `${words}\nGo back to its problem`, onclick },
      words,
    ),
    element("span", { class: "quiet" }, verdict),
    element(
      "button",
      { class: "remove", "aria-label": `Remove claim ${number + 1}`, onclick: drop },
      "×",
    ),
  );
}

on("problem opened view run", showStates);
on("problem opened run", showButtons);
on("problem", () => {
  refill(byId("claims"), state.problem.claims.map(claimRow));
  byId("claims").parentElement.hidden = !state.problem.claims.length;
});
on("opened", () => state.answer?.recalled && chooseJob(state.answer.job));
byId("repair").onclick = () => ask("repair");
byId("add-repair").onclick = addRepair;
byId("keep").onclick = () => {
  edit(({ claims }) => claims.push(asKept()));
  byId("claims").scrollIntoView({ block: "nearest" });
};
