// Keeps the view up to date. While a vertex is dragged, steps that come too fast are skipped.

import { call, coalesced } from "./server.js";
import { emit, on, state } from "./store.js";

let shown = null;

const withoutPoints = (problem) =>
  JSON.stringify({ ...problem, nodes: problem.nodes.map(({ id, label }) => [id, label]) });

/** Resolves once the view is that of the present problem. */
export const refresh = coalesced(async () => {
  const { problem } = state;
  if (withoutPoints(problem) === shown) return;
  const view = await call("view", { problem: { ...problem, claims: [] } });
  const completed = { ...problem, layout: view.layout, pinned_edges: view.pinned_edges };
  if (state.problem === problem) state.problem = completed;
  shown = withoutPoints(state.problem === completed ? completed : problem);
  state.view = { ...view, problem: completed };
  emit("view");
});

on("problem", refresh);
