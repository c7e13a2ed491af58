// Finding one's way in a large graph: search, zoom, and names that can be read from afar.

import { arcs } from "./arcs.js";
import { byId, counted, onSubmit, shape } from "./dom.js";
import { keyAt } from "./gestures.js";
import { graph } from "./graph.js";
import { markedKeys } from "./marks.js";
import { notice } from "./notices.js";
import { vertexKey } from "./problem.js";
import { select, selection } from "./selection.js";
import { on, state } from "./store.js";

export const STEP = 1.4; // of the zoom
const READABLE = 0.8; // of a picture's closest fit: the scale at which a search shows its vertex
const [LETTER, LINE, GAP] = [6.5, 20, 12]; // pixels that a name takes from afar
let searched = null;

/** Zoom on the selection, or else at the pointer, or else on the middle. */
export function zoom(picture, factor) {
  const { camera } = picture;
  const keys = [...selection.keys, selection.cursor].filter((key) => picture.shapes.has(key));
  const places = keys.map(picture.placeOf);
  const mean = (axis) => places.reduce((sum, place) => sum + place[axis], 0) / places.length;
  camera.zoom(factor, camera.pointer ? camera.pointOf(camera.pointer) : camera.centre);
  if (places.length) camera.lookAt({ x: mean("x"), y: mean("y") });
}

/** Whole names come before parts of names. Searching again goes on to the next match. */
function search() {
  const typed = byId("find").value.trim();
  const plain = (text) => text.normalize().toLowerCase();
  const tests = [(name) => name === typed, (name) => plain(name).includes(plain(typed))];
  const found = tests.flatMap((test) =>
    state.problem.nodes.filter(({ id, label }) => test(label ?? id) || test(id)),
  );
  const keys = [...new Set(found.map(({ id }) => vertexKey(id)))];
  if (!keys.length) return notice(`No vertex is called “${typed}”.`);
  const place =
    typed === searched ? (keys.findIndex((key) => selection.keys.has(key)) + 1) % keys.length : 0;
  searched = typed;
  select([keys[place]]);
  for (const { camera, shapes, placeOf } of [graph, arcs])
    if (shapes.has(keys[place])) camera.lookAt(placeOf(keys[place]), READABLE * camera.closest);
  notice(
    keys.length > 1
      ? `Match ${place + 1} of ${counted(keys.length, "vertex")}. Enter finds the next.`
      : "",
  );
}

/** From afar, as many names are shown as have room, and first those of the vertices in focus. */
function nameFromAfar(picture) {
  const { camera } = picture;
  const group = camera.world.appendChild(shape("g", { class: "names" }));
  let hovered;
  let frame = null;

  function render() {
    frame = null;
    group.replaceChildren();
    if (camera.scale >= camera.far || !state.view) return;
    const { layout, labels } = state.view;
    const names = new Map(layout.order.map((id, place) => [vertexKey(id), labels[place]]));
    const inFocus = new Set([hovered, selection.cursor, ...selection.keys, ...markedKeys()]);
    const taken = [];
    for (const key of new Set([...inFocus, ...names.keys()])) {
      if (!names.has(key) || !picture.shapes.has(key)) continue;
      const [{ x, y }, half] = [picture.placeOf(key), (names.get(key).length * LETTER + GAP) / 2];
      const overlaps = (other) =>
        Math.abs(other.x - x) * camera.scale < other.half + half &&
        Math.abs(other.y - y) * camera.scale < LINE;
      if (taken.some(overlaps)) continue;
      taken.push({ x, y, half });
      const transform = `translate(${x},${y - 12}) scale(${1 / camera.scale})`;
      const look = { transform, y: -3, class: inFocus.has(key) ? "focus" : "" };
      group.append(shape("text", look, names.get(key)));
    }
  }

  const soon = () => (frame ??= requestAnimationFrame(render));
  camera.onzoom = soon;
  camera.svg.addEventListener("pointerover", ({ target }) => {
    if (hovered === keyAt(target) || state.gesture) return;
    hovered = keyAt(target);
    soon();
  });
  on("problem view selection run", soon);
}

for (const picture of [graph, arcs]) {
  const [closer, further, fit] = picture.camera.svg.parentElement.querySelectorAll(".zoom button");
  closer.onclick = () => zoom(picture, STEP);
  further.onclick = () => zoom(picture, 1 / STEP);
  fit.onclick = () => picture.camera.fit();
  nameFromAfar(picture);
}
onSubmit(byId("find-form"), search);
