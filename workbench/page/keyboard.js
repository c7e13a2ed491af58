// The keys. In a picture a cursor walks over vertices and edges; it stands in for a selection.

import * as actions from "./actions.js";
import { arcs } from "./arcs.js";
import { byId, say, showDialog } from "./dom.js";
import { save } from "./exports.js";
import { STEP, zoom } from "./finding.js";
import { graph } from "./graph.js";
import { chooseTool } from "./graph-tools.js";
import { allKeys, edgeKey, endsOf, vertexKey } from "./problem.js";
import { ask, cancel } from "./runs.js";
import { select, selection, toggle } from "./selection.js";
import { showOpenDialog } from "./sources.js";
import { emit, redo, state, undo } from "./store.js";

let anchor = null; // the vertex at which the cursor is, or whose edges it walks over

const subjects = () =>
  selection.keys.size || !selection.cursor ? selection.keys : new Set([selection.cursor]);

function goTo(key) {
  selection.cursor = key;
  emit("selection");
  for (const picture of [graph, arcs])
    if (picture.shapes.has(key)) picture.camera.reveal(picture.placeOf(key));
  const ends = endsOf(key);
  say(
    "announcer",
    `${ends.length > 1 ? "edge" : "vertex"} ${ends.join(" to ")}${selection.keys.has(key) ? ", selected" : ""}`,
  );
}

function nextVertex(step) {
  const { order } = state.problem.layout;
  if (!order.length) return;
  const place = selection.cursor ? order.indexOf(anchor) : -1;
  anchor = order.at(place < 0 ? Math.min(step, 0) : (place + step) % order.length);
  goTo(vertexKey(anchor));
}

function nextEdge(step) {
  if (!selection.cursor) return nextVertex(1);
  const ring = [
    vertexKey(anchor),
    ...state.problem.edges.filter((edge) => edge.includes(anchor)).map(edgeKey),
  ];
  goTo(ring.at((ring.indexOf(selection.cursor) + step) % ring.length));
}

const CURSOR_KEYS = {
  arrowright: () => nextVertex(1),
  arrowleft: () => nextVertex(-1),
  arrowdown: () => nextEdge(1),
  arrowup: () => nextEdge(-1),
  "shift+arrowright": () => actions.shift(subjects(), 1),
  "shift+arrowleft": () => actions.shift(subjects(), -1),
  " ": () => selection.cursor && toggle(selection.cursor),
};

/** The picture under the pointer, or else the one with the focus, or else both. */
function inView() {
  const pictures = [graph, arcs];
  const one =
    pictures.find(({ camera }) => camera.pointer) ??
    pictures.find(({ camera }) => camera.svg === document.activeElement);
  return one ? [one] : pictures;
}

const zoomBy = (factor) => () => inView().forEach((picture) => zoom(picture, factor));

function find() {
  byId("find").focus();
  byId("find").select();
}

const PLAIN_KEYS = {
  ...Object.fromEntries(
    Array.from({ length: 9 }, (_, page) => [page + 1, () => actions.toPage(subjects(), page)]),
  ),
  n: () => goTo(vertexKey((anchor = actions.addNeighbour(selection.keys)))),
  j: () => actions.join(subjects()),
  p: () => actions.togglePins(subjects()),
  d: () => chooseTool("draw"),
  m: () => chooseTool("move"),
  "+": zoomBy(STEP),
  "=": zoomBy(STEP),
  "-": zoomBy(1 / STEP),
  0: () => inView().forEach(({ camera }) => camera.fit()),
};

/** What is being typed in a field counts, as it would once the field is left. */
const afterTyping = (action) => () => {
  const field = document.activeElement;
  field.blur();
  field.focus();
  return action();
};

const EVERYWHERE = {
  "ctrl+enter": afterTyping(ask),
  "ctrl+s": afterTyping(save),
  "ctrl+o": showOpenDialog,
  "ctrl+f": find,
  escape: () => (state.run ? cancel() : select([])),
};
const OUTSIDE_FIELDS = {
  "ctrl+z": undo,
  "ctrl+shift+z": redo,
  "ctrl+y": redo,
  "ctrl+a": () => select(allKeys(state.problem)),
  f2: () => actions.rename(subjects()),
  delete: () => actions.remove(subjects()),
  backspace: () => actions.remove(subjects()),
  "?": () => showDialog(byId("help-dialog")),
};

/** Shift is left out of a sign or digit, since keyboards differ in which of them need it. */
function chord({ key = "", ctrlKey, metaKey, altKey, shiftKey }) {
  const isShifted = shiftKey && /^[a-z]/i.test(key);
  return `${ctrlKey || metaKey ? "ctrl+" : ""}${altKey ? "alt+" : ""}${isShifted ? "shift+" : ""}${key.toLowerCase()}`;
}

addEventListener("keydown", (event) => {
  if (document.querySelector("dialog[open]")) return;
  const isTyping = event.target.matches("input.code, #find");
  const action = {
    ...EVERYWHERE,
    ...(!isTyping && OUTSIDE_FIELDS),
    ...(!isTyping && !event.target.matches("select") && PLAIN_KEYS),
    ...(event.target.matches(".picture") && CURSOR_KEYS),
  }[chord(event)];
  if (!action) return;
  event.preventDefault();
  action();
});
addEventListener(
  "keyup",
  ({ key, target }) => /^(Tab|Arrow)/.test(key) && target.classList.add("keyed"),
);
