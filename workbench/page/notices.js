// The line at the foot of the page. Every edit that drops something says so there.

import { byId, counted, element, listed } from "./dom.js";
import { pageCount, pinnedKeys } from "./problem.js";
import { on, state, undo } from "./store.js";

const BRIEF = 15_000; // milliseconds for which a notice stays, unless it is `lasting`
const COUNTS = {
  vertex: (problem) => problem.nodes.length,
  edge: (problem) => problem.edges.length,
  page: pageCount,
  rule: (problem) => problem.rules.length,
  pin: (problem) => pinnedKeys(problem).size,
  terminal: (problem) => problem.terminals.length + problem.terminal_edges.length,
  "fixed order": (problem) => Number(problem.order !== null),
  claim: (problem) => problem.claims.length + Number(problem.claim !== ""),
};
const bar = byId("notice");
let timer;

/** `actions` maps captions to what their buttons do. The next change ends any notice. */
export function notice(text, actions = {}, lasting = false) {
  clearTimeout(timer);
  const buttons = Object.entries(text ? { ...actions, Dismiss: () => notice("") } : {});
  bar.firstElementChild.textContent = text;
  bar.classList.toggle("shown", Boolean(text));
  bar.lastElementChild.replaceChildren(
    ...buttons.map(([caption, onclick]) => element("button", { class: "link", onclick }, caption)),
  );
  if (text && !lasting) timer = setTimeout(() => notice(""), BRIEF);
}

/** Add to the notice about the last change. */
export const addNotice = (text) =>
  notice(`${bar.firstElementChild.textContent} ${text}`.trim(), { Undo: undo }, true);

/** What `before` has more of than `after`, in words. Without `after`, all that it has. */
export const surplus = (before, after = null) =>
  listed(
    Object.entries(COUNTS)
      .map(([noun, count]) => [count(before) - (after ? count(after) : 0), noun])
      .filter(([count]) => count > 0)
      .map((entry) => counted(...entry)),
  );

on("problem", () => notice(""));
on("edited", () => {
  const lost = surplus(state.past.at(-1).problem, state.problem);
  if (lost) notice(`Removed ${lost}.`, { Undo: undo });
});
