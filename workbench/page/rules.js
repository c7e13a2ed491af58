// The list of rules, the pins and the claim. The server reads each line; errors stand under it.

import { complete } from "./completion.js";
import { byId, counted, element, listed, onSubmit, refill, showDialog } from "./dom.js";
import { addRule, unpin } from "./edits.js";
import { addNotice } from "./notices.js";
import { pinnedKeys } from "./problem.js";
import { call, library } from "./server.js";
import { currentAnswer, edit, on, state } from "./store.js";

const STATES = {
  faulty: ["!", "This rule has an error"],
  met: ["✓", "The layout that is shown meets this rule"],
  broken: ["✗", "The layout that is shown breaks this rule"],
  silent: ["", ""],
};
const [input, claim] = [byId("new-rule"), byId("claim")];
const list = byId("rules");
let shown = null; // the rules that the list was made for
let claimed = null;
let faulty = Infinity; // lines, in the last view
let isPressed = false;

function showError(field, place, text = "", remark = "") {
  const isNew = text && place.textContent !== text;
  field.setAttribute("aria-invalid", Boolean(text));
  place.textContent = text || remark;
  place.classList.toggle("remark", !text);
  if (isNew) place.scrollIntoView({ block: "nearest" });
}

/** The rows say what the rules are, so no row has to know its number. */
function takeRows() {
  const lines = [...list.querySelectorAll("input")].map((field) => field.value.trim());
  edit((problem) => (problem.rules = lines.filter(Boolean)));
}

function item() {
  const field = element("input", { class: "code", spellcheck: false, onchange: takeRows });
  const onclick = () => {
    field.value = "";
    takeRows();
  };
  const parts = [
    element("span", { role: "img" }),
    field,
    element("button", { class: "remove", onclick }, "×"),
  ];
  return element(
    "li",
    {},
    element("div", { class: "row" }, ...parts),
    element("p", { class: "error" }),
  );
}

/** Rows stand still while the mouse is down: leaving a field changes the rules, and the click
 * that left it must still find its target. */
function showRules() {
  const { rules } = state.problem;
  if (isPressed) return;
  if (shown !== JSON.stringify(rules)) {
    shown = JSON.stringify(rules);
    if (list.children.length !== rules.length) refill(list, rules.map(item));
    rules.forEach((line, number) => {
      const [field, remove] = list.children[number].querySelectorAll("input, button");
      Object.assign(field, { value: line, title: line });
      field.setAttribute("aria-label", `Rule ${number + 1}`);
      remove.setAttribute("aria-label", `Remove rule ${number + 1}`);
    });
  }
  if (shown === JSON.stringify(state.view?.problem.rules)) state.view.rules.forEach(showStanding);
}

function showStanding({ error, remark, holds, spelling }, number) {
  const row = list.children[number];
  const name = error ? "faulty" : ({ true: "met", false: "broken" }[holds] ?? "silent");
  const [textContent, title] = STATES[name];
  const sign = { className: `state ${name}`, textContent, title, ariaLabel: title };
  Object.assign(row.querySelector("span"), sign);
  const blamed = currentAnswer()?.obstruction?.constraints ?? [];
  row.classList.toggle("blamed", blamed.includes(spelling));
  showError(row.querySelector("input"), row.lastElementChild, error, remark);
}

/** Say so if the last edit left the rules as they were, and took away what some of them name. */
function noteBroken() {
  const [before, { rules, claim: standing, problem }] = [state.past.at(-1)?.problem, state.view];
  const count = [...rules, standing].filter((rule) => rule.error).length;
  const lines = (each) => JSON.stringify([each.rules, each.claim]);
  if (count > faulty && before && !state.future.length && lines(before) === lines(problem))
    addNotice(`What is gone is still named in ${counted(count - faulty, "rule")}, now faulty.`);
  faulty = count;
}

function showPins() {
  const { pinned_vertices: vertices, pinned_places: places, pinned_edges: edges } = state.problem;
  const kept = [
    vertices.length > 1 && `the order among ${counted(vertices.length, "vertex")}`,
    places.length &&
      `the place${places.length > 1 ? "s" : ""} of ${counted(places.length, "vertex")}`,
    edges.length && `the page${edges.length > 1 ? "s" : ""} of ${counted(edges.length, "edge")}`,
  ].filter(Boolean);
  const alone =
    vertices.length === 1 ? " The pinned order has one vertex only, so it binds nothing." : "";
  byId("pins").hidden = !pinnedKeys(state.problem).size;
  byId("pins").firstElementChild.textContent =
    (kept.length ? `Pinned: ${listed(kept)}.` : "") + alone;
}

/** Take in the rule and the claim that are being typed. The result is false if the rule is faulty. */
export async function acceptTyped() {
  claim.onchange();
  const line = input.value.trim();
  if (!line) return true;
  const { error } = await call("rule", { problem: state.problem, line });
  showError(input, byId("rule-error"), error);
  if (error) {
    input.focus();
    return false;
  }
  if (input.value.trim() === line) input.value = "";
  edit(addRule, line);
  byId("rule-form").scrollIntoView({ block: "nearest" });
  return true;
}

onSubmit(byId("rule-form"), acceptTyped);
input.oninput = () => showError(input, byId("rule-error"));
claim.onchange = () => edit((problem) => (problem.claim = claim.value.trim()));
byId("unpin").onclick = () => edit(unpin, pinnedKeys(state.problem));

on("problem view run", showRules);
on("view", noteBroken);
on("view", showPins);
byId("side").onpointerdown = ({ target, button }) => {
  isPressed = button === 0 && !target.matches("select");
};
for (const ending of ["pointerup", "pointercancel"]) {
  addEventListener(ending, () =>
    setTimeout(() => {
      isPressed = false;
      showRules();
    }),
  );
}
on("view", () =>
  showError(claim, byId("claim-error"), state.view.claim.error, state.view.claim.remark),
);
on("problem", () => {
  if (claimed !== state.problem.claim) claim.value = claimed = state.problem.claim;
});
addEventListener("pagehide", () => document.querySelector("#side input.code:focus")?.onchange?.());
complete(input, byId("rule-names"));
complete(claim, byId("claim-names"));

byId("glossary-dialog")
  .querySelector("dl")
  .append(
    ...library.rules.flatMap(({ usage, meaning }) => [
      element("dt", { class: "code" }, usage),
      element("dd", {}, meaning),
    ]),
  );
byId("glossary").onclick = () => showDialog(byId("glossary-dialog"));
