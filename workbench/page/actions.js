// What can be done to selected vertices and edges, by a button or by a key.

import { attempt, byId, onSubmit, showDialog } from "./dom.js";
import * as edits from "./edits.js";
import { graph } from "./graph.js";
import { pinnedKeys, vertexKey } from "./problem.js";
import { parts, select } from "./selection.js";
import { call } from "./server.js";
import { commit, edit, state } from "./store.js";

const CLEARANCE = 110; // between a vertex that a key adds and the others

export const remove = (keys) => edit(edits.remove, keys);
export const toPage = (keys, number) => edit(edits.moveToPage, parts(keys).edges, number);

export function arePinned(keys) {
  const pinned = pinnedKeys(state.problem);
  return [...keys].every((key) => pinned.has(key));
}

export const togglePins = (keys) =>
  arePinned(keys) ? edit(edits.unpin, keys) : edit(edits.pin, parts(keys));

export function join(keys) {
  const { vertices } = parts(keys);
  edit(
    edits.addEdges,
    vertices.flatMap((u, place) => vertices.slice(place + 1).map((v) => [u, v])),
  );
}

export function shift(keys, step) {
  const { vertices } = parts(keys);
  const first = state.problem.layout.order.findIndex((id) => vertices.includes(id));
  if (first >= 0) edit(edits.slide, vertices, first + step);
}

/** The new vertex takes the first free place on a spiral around the middle of the picture. */
export function addNeighbour(keys) {
  const centre = graph.camera.centre;
  for (let turn = 0; ; turn += 1) {
    const [radius, angle] = [30 * Math.sqrt(turn), 2.4 * turn];
    const [x, y] = [centre.x + radius * Math.cos(angle), centre.y + radius * Math.sin(angle)];
    if (state.problem.nodes.every((node) => Math.hypot(node.x - x, node.y - y) > CLEARANCE)) {
      return edit(edits.addVertex, { x, y }, parts(keys).vertices);
    }
  }
}

export function rename(keys) {
  const [old] = parts(keys).vertices;
  if (old === undefined) return;
  const [dialog, input] = [byId("rename-dialog"), byId("new-name")];
  const place = state.problem.nodes.findIndex((node) => node.id === old);
  onSubmit(dialog.querySelector("form"), () =>
    attempt(dialog, async (signal) => {
      const asked = { problem: state.problem, old, new: input.value };
      commit((await call("rename", asked, signal)).problem);
      select([vertexKey(state.problem.nodes[place].id)]);
      dialog.close();
    }),
  );
  input.value = state.problem.nodes[place].label ?? old;
  showDialog(dialog);
  input.select();
}
