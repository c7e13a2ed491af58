// The state of the page, with undo and redo. A problem is never changed in place.

import { highestNumber, questionKey } from "./problem.js";

const STEPS = 200;

export const state = {
  problem: null,
  answer: null, // the last one, with the `key` of the question that it answers
  highest: 0, // the largest number that a vertex of this graph has had; none is given out again
  view: null, // the server's picture of the problem, and the checker's findings
  run: null,
  past: [],
  future: [],
  gesture: null, // while something is dragged, its edits make one step of undo
};

const listeners = [];

/** Topics: problem, edited (after problem, but not for undo), opened, view, selection, run. */
export function on(topics, listener) {
  listeners.push([topics.split(" "), listener]);
}

export function emit(topic) {
  for (const [topics, listener] of listeners) if (topics.includes(topic)) listener();
}

const snapshot = () => ({ problem: state.problem, answer: state.answer, highest: state.highest });

export function commit(problem) {
  if (JSON.stringify(problem) === JSON.stringify(state.problem)) return;
  if (!state.gesture?.recorded) state.past = [...state.past, snapshot()].slice(-STEPS);
  if (state.gesture) state.gesture.recorded = true;
  const highest = Math.max(state.highest, highestNumber(state.problem));
  Object.assign(state, { problem, highest, future: [] });
  emit("problem");
  emit("edited");
}

/** Apply one of edits.js to a copy of the problem. */
export function edit(change, ...values) {
  const problem = structuredClone(state.problem);
  const result = change(problem, ...values);
  if (problem.order) problem.order = [...problem.layout.order];
  commit(problem);
  return result;
}

/** Another graph takes the place of this one. Undo brings it back. */
export function open(problem, answer = null) {
  commit(problem);
  if (state.problem === problem) Object.assign(state, { answer, highest: 0 });
  emit("opened");
}

function travel(from, to) {
  if (!from.length || state.gesture) return;
  const name = state.problem.name;
  to.push(snapshot());
  Object.assign(state, from.pop());
  emit("problem");
  if (state.problem.name !== name) emit("opened");
}

export const undo = () => travel(state.past, state.future);
export const redo = () => travel(state.future, state.past);

/** The answer, unless the question has changed since. */
export function currentAnswer() {
  const { answer, problem } = state;
  return answer && answer.key === questionKey(problem, answer.job) ? answer : null;
}

export const showsLayoutOf = (answer) =>
  JSON.stringify(answer.layout) === JSON.stringify(state.problem.layout);
