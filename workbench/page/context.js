// The bar under the pictures: what is selected, what can be done with it, and rules about it.

import * as actions from "./actions.js";
import { byId, choose, counted, element, refill, say } from "./dom.js";
import { addRule } from "./edits.js";
import { listStates } from "./gadgets.js";
import { pageNames } from "./problem.js";
import { parts, selection } from "./selection.js";
import { call, coalesced } from "./server.js";
import { edit, on, state } from "./store.js";

const FEW_PAGES = 4; // that each get a button
const HINT =
  "Click a vertex or an edge to select it, and Shift-click for more. " +
  "In the layout, drag vertices along the spine and edges to other pages.";
const form = byId("question");
let offered = null;

const button = (text, title, action) =>
  element("button", { class: "small", title, onclick: () => action(selection.keys) }, text);

function pageButtons() {
  const all = pageNames(state.problem.layout).map((name, page) =>
    button(`To ${name}`, page < 9 ? `Key ${page + 1}` : "", (keys) => actions.toPage(keys, page)),
  );
  return all.length > FEW_PAGES
    ? [button("To page…", "", () => choose("Move the edges", all))]
    : all;
}

function buttons({ vertices, edges }) {
  const pinning =
    "Solving keeps the place of one vertex, the order among several, and the pages of edges (P)";
  return [
    ...(edges.length ? pageButtons() : []),
    vertices.length > 1 && button("Join", "Add the edges between these vertices (J)", actions.join),
    vertices.length === 1 && button("Rename", "F2", actions.rename),
    button(actions.arePinned(selection.keys) ? "Unpin" : "Pin", pinning, actions.togglePins),
    button("States", "List the states that these have as terminals", listStates),
    button("Delete", "Delete", actions.remove),
  ].filter(Boolean);
}

function render() {
  const { vertices, edges } = parts();
  const labels = new Map(state.problem.nodes.map(({ id, label }) => [id, label !== id && label]));
  const lists = [
    [vertices.map((id) => (labels.get(id) ? `${labels.get(id)} (${id})` : id)), "vertex"],
    [edges.map((edge) => edge.join("--")), "edge"],
  ];
  const words = lists
    .filter(([names]) => names.length)
    .map(
      ([names, noun]) =>
        counted(names.length, noun) + (names.length > 12 ? "" : `: ${names.join(", ")}`),
    );
  say("selected", words.join("; ") || HINT);
  byId("selected").classList.toggle("quiet", !words.length);
  refill(byId("actions"), words.length ? buttons({ vertices, edges }) : []);
}

const isClaiming = () => form.elements.job.value === "claim";

/** While a claim is asked about, an offer becomes the claim. With Shift, it is denied. */
function chip({ rule, meaning }, ...more) {
  function onclick(event) {
    const line = event.shiftKey ? `not ${rule}` : rule;
    edit(isClaiming() ? (changed) => (changed.claim = line) : addRule, line);
  }
  const title = `${meaning} Shift-click for its negation.`;
  return element("button", { class: "code", title, onclick }, rule, ...more);
}

/** Show the offers that fit in whole, and a button for all of them if some do not. */
function fitOffers() {
  const [, ...chips] = byId("offers").children;
  const all = chips.pop();
  if (!all) return;
  for (const each of [...chips, all]) each.hidden = each === all;
  const overflows = () => byId("offers").scrollWidth > byId("offers").clientWidth;
  all.hidden = !overflows();
  while (chips.length && overflows()) chips.pop().hidden = true;
}

const offer = coalesced(async () => {
  const { problem } = state;
  const { pages, edges, arcs } = problem;
  const subject = JSON.stringify([parts(), pages, isClaiming(), edges.length > 0, arcs.length > 0]);
  if (subject === offered) return;
  const { rules } = await call("suggest", { problem: { ...problem, claims: [] }, ...parts() });
  offered = subject;
  const title = isClaiming() ? "Claim that" : "Add a rule";
  const onclick = () =>
    choose(
      title,
      rules.map((each) => chip(each, element("small", {}, each.meaning))),
    );
  const all = element("button", { class: "link", onclick }, `All ${rules.length}…`);
  const isShown = rules.length && (edges.length || selection.keys.size);
  refill(
    byId("offers"),
    isShown ? [element("span", {}, title), ...rules.map((each) => chip(each)), all] : [],
  );
  fitOffers();
});

on("selection view", render);
on("selection view", offer);
form.addEventListener("change", offer);
addEventListener("resize", fitOffers);
