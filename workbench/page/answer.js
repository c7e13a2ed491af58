// The bar above the pictures: how the run stands, or what it found.

import { byId, say } from "./dom.js";
import { adopt, remove } from "./edits.js";
import { obstructionKeys } from "./marks.js";
import { allKeys } from "./problem.js";
import { progressText } from "./progress.js";
import { currentAnswer, edit, on, showsLayoutOf, state } from "./store.js";

const TONES = {
  good: ["yes", "optimal", "holds", "complete"],
  bad: ["no", "refuted"],
  open: ["unknown", "feasible", "vacuous", "incomplete", "error"],
};
const ACTIVITIES = {
  check: "Solving",
  minimize: "Minimising",
  number: "Counting pages",
  claim: "Checking the claim",
  states: "Listing the states",
};

/** Whether the checker has accepted the layout on the screen, with all its rules. */
function isSolution() {
  const { view, problem } = state;
  const isMet = (rule) => !rule.error && rule.holds !== false;
  return (
    view?.problem.layout === problem.layout &&
    view.valid &&
    !view.layout.tracks &&
    view.rules.every(isMet)
  );
}

const joined = (...sentences) => sentences.filter(Boolean).join(" ").trim();

const isOutdated = (answer) =>
  answer?.layout?.order.length && !answer.states && !showsLayoutOf(answer);

function words(answer) {
  const { run, problem } = state;
  if (run?.answer?.next) {
    const { detail, obstruction, next } = run.answer;
    return { ...run.answer, detail: joined(obstruction?.text, detail, `${next}…`) };
  }
  if (run) return { headline: `${ACTIVITIES[run.job]}…`, detail: progressText(run) };
  if (answer?.recalled)
    return {
      ...answer,
      detail: "This is the answer that the file records. Ask again to check it.",
    };
  if (answer) {
    const time = answer.seconds >= 1 && `(${answer.seconds.toFixed(1)}\u00a0s)`;
    const remark = isOutdated(answer) && "The layout below has been changed since.";
    return { ...answer, detail: joined(answer.obstruction?.text, answer.detail, time, remark) };
  }
  if (!problem.nodes.length) {
    const detail = "Draw one below or open one, choose the pages, and press Solve.";
    return { headline: "Start with a graph", detail };
  }
  if (state.answer)
    return { headline: "The problem has changed", detail: "Ask again with Ctrl+Enter." };
  if (problem.edges.length && isSolution()) {
    const detail = "The checker has accepted it, so there is a layout on these pages.";
    return { headline: "The layout below is valid", detail };
  }
  return {
    headline: "Not solved yet",
    detail: "The layout below is a draft. Choose the pages and press Solve, or arrange it by hand.",
  };
}

function outsiders() {
  const blamed = obstructionKeys();
  return new Set(blamed ? allKeys(state.problem).filter((key) => !blamed.has(key)) : []);
}

/** Of the rules and pins, too, only those of the obstruction stay. */
function isolate(problem) {
  const { obstruction } = currentAnswer();
  remove(problem, outsiders());
  problem.rules = obstruction.constraints;
  for (const list of ["pinned_vertices", "pinned_places", "pinned_edges"])
    problem[list] = obstruction[list] ?? [];
}

function render() {
  const answer = currentAnswer();
  const { status = "", headline, detail } = words(answer);
  const tone = Object.keys(TONES).find((name) => TONES[name].includes(status)) ?? "";
  byId("answer").className = `${tone} ${state.run ? "running" : ""}`;
  say("verdict", status);
  say("headline", headline);
  say("detail", detail);
  byId("cancel").hidden = !state.run;
  byId("isolate").hidden = Boolean(state.run) || !outsiders().size;
  byId("again").hidden = Boolean(state.run) || !isOutdated(answer);
}

on("problem opened view run", render);
byId("isolate").onclick = () => edit(isolate);
byId("again").onclick = () => edit(adopt, currentAnswer().layout);
