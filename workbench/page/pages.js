// Choosing the pages, and whether the order is fixed.

import { byId, element } from "./dom.js";
import { setPages } from "./edits.js";
import { pageCount } from "./problem.js";
import { library } from "./server.js";
import { edit, on, state } from "./store.js";

const USUAL = 2; // the library lists stacks and queues first, and these are always shown

const countOf = (kind) => state.problem.pages[kind] ?? 0;

function stepper([kind, noun], place) {
  const step = (sign, verb, change) =>
    element(
      "button",
      {
        "aria-label": `${verb} a ${noun}`,
        onclick: () => edit(setPages, kind, countOf(kind) + change),
      },
      sign,
    );
  const [fewer, count, more] = [
    step("−", "Remove", -1),
    element("output", { "aria-label": `${noun}s` }),
    step("+", "Add", 1),
  ];
  on("problem", () => {
    const total = pageCount(state.problem);
    count.parentElement.hidden = place >= USUAL && !countOf(kind);
    count.value = countOf(kind);
    fewer.disabled = !countOf(kind) || total === 1;
    fewer.title = countOf(kind) && total === 1 ? "Add another page first" : "";
    more.disabled = total >= library.limits.pages;
  });
  return element("div", { class: "stepper" }, element("span", {}, `${noun}s`), fewer, count, more);
}

function showAdding() {
  const isFull = pageCount(state.problem) >= library.limits.pages;
  byId("add-kind").disabled = isFull || !byId("other-kind").value;
}

byId("kinds").append(...library.kinds.map(stepper));
byId("other-kind").append(
  ...library.kinds.slice(USUAL).map(([value, noun]) => element("option", { value }, noun)),
);
byId("add-kind").onclick = () => {
  const kind = byId("other-kind").value;
  byId("other-kind").value = "";
  edit(setPages, kind, countOf(kind) + 1);
};
byId("other-kind").onchange = showAdding;
on("problem", showAdding);
byId("fixed").onchange = ({ target }) =>
  edit((problem) => (problem.order = target.checked ? [] : null));
on("problem", () => (byId("fixed").checked = state.problem.order !== null));
