// The states that both pictures show on their shapes: selected, pinned, marked, in an obstruction.

import { shape } from "./dom.js";
import { keysOf, pinnedKeys, vertexKey } from "./problem.js";
import { selection } from "./selection.js";
import { currentAnswer, showsLayoutOf, state } from "./store.js";

const PIN = "M0 1L-1-6H-5.5L-3-9.5V-14L-4.5-16.5H4.5L3-14V-9.5L5.5-6H1Z";

export function obstructionKeys() {
  const part = currentAnswer()?.obstruction;
  return part && keysOf(part.vertices, part.edges);
}

/** The terminals of a table, or what is at fault in a counterexample while that is shown. */
export function markedKeys() {
  const answer = currentAnswer();
  const isMarking = answer?.marked && (answer.states || showsLayoutOf(answer));
  return isMarking ? keysOf(answer.marked, answer.marked_edges) : new Set();
}

/** A picture has `shapes`, a list for each key; `pins`, a group; `pinPlace(key)`; and
 * `link(u, v)`, the path of an edge that is only proposed. */
export function paint(picture) {
  const [blamed, marked] = [obstructionKeys(), markedKeys()];
  const { added, obstruction } = currentAnswer() ?? {};
  const { pinned_vertices = [], pinned_places = [], pinned_edges } = obstruction ?? {};
  const blamedPins = keysOf([...pinned_vertices, ...pinned_places], pinned_edges);
  const proposed = (added ?? [])
    .map((edge) => edge.map(vertexKey))
    .filter((ends) => ends.every((key) => picture.shapes.has(key)));
  for (const [key, shapes] of picture.shapes) {
    const states = {
      chosen: selection.keys.has(key),
      cursor: selection.cursor === key,
      marked: marked.has(key),
      blamed: Boolean(blamed?.has(key)),
      aside: Boolean(blamed && !blamed.has(key)),
    };
    for (const name in states) for (const each of shapes) each.classList.toggle(name, states[name]);
  }
  picture.camera.svg.classList.toggle("blaming", Boolean(blamed));
  const pinned = [...pinnedKeys(state.problem)].filter((key) => picture.shapes.has(key));
  picture.pins.replaceChildren(
    ...proposed.map((ends) =>
      shape("path", { class: "proposed", d: picture.link(...ends.map(picture.placeOf)) }),
    ),
    ...pinned.map((key) => {
      const { x, y, scale } = picture.pinPlace(key);
      return shape("path", {
        class: blamedPins.has(key) ? "pin blamed" : "pin",
        d: PIN,
        transform: `translate(${x},${y}) rotate(30) scale(${scale})`,
      });
    }),
  );
}
