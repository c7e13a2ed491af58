// The dialog of constructions. Its fields are the options that the library's operation has.

import { attempt, byId, counted, element, onSubmit, showDialog } from "./dom.js";
import { graph } from "./graph.js";
import { addNotice } from "./notices.js";
import { parts } from "./selection.js";
import { call, library } from "./server.js";
import { commit, state } from "./store.js";

const CAPTIONS = {
  times: "Times",
  poles: "Poles of the gadget, as s, t",
  identify: "Vertices to merge, as ours=theirs, …",
  replace: "In place of the edge",
  adjacent: "Join the twins to each other",
};
const dialog = byId("build-dialog");
const chosen = () => library.constructions[byId("operation").selectedIndex];

/** The selection as the operation wants it, and in words. */
function places() {
  const { vertices, edges } = parts();
  return {
    vertices: [vertices, counted(vertices.length, "selected vertex")],
    edges: [edges, counted(edges.length, "selected edge")],
    face: [vertices.length > 2 ? [vertices] : [], "face of the selected vertices"],
  }[chosen().at];
}

function field([name, preset]) {
  const input = element("input", { name });
  let caption = CAPTIONS[name] ?? name;
  if (name === "at") {
    const [list, words] = places();
    Object.assign(input, { type: "checkbox", checked: list.length > 0, disabled: !list.length });
    caption = list.length
      ? `Only at the ${words}`
      : `Everywhere; to confine it, first select ${chosen().at === "face" ? "the corners of a face" : chosen().at}`;
  } else if (typeof preset === "boolean")
    Object.assign(input, { type: "checkbox", checked: preset });
  else if (typeof preset === "number")
    Object.assign(input, { type: "number", min: 1, value: preset, required: true });
  if (input.disabled) return element("p", { class: "quiet" }, `${caption}.`);
  return element(
    "label",
    { class: "check" },
    ...(input.type === "checkbox" ? [input, caption] : [caption, input]),
  );
}

function valueOf(input) {
  if (input.name === "at") return input.checked ? places()[0] : null;
  if (input.type === "checkbox") return input.checked;
  if (input.type === "number") return input.valueAsNumber;
  const split = (text, sign) => text.split(sign).map((word) => word.trim());
  const words = input.value.trim() ? split(input.value, ",") : null;
  return input.name === "identify" ? (words ?? []).map((pair) => split(pair, "=")) : words;
}

function render() {
  byId("meaning").textContent = chosen().meaning;
  byId("other-row").hidden = !chosen().binary;
  byId("options").replaceChildren(...Object.entries(chosen().options).map(field));
  showDialog(dialog);
}

async function apply(signal) {
  const options = Object.fromEntries(
    [...byId("options").querySelectorAll("input")].map((input) => [input.name, valueOf(input)]),
  );
  const other = chosen().binary ? byId("other").value : "";
  const asked = { problem: state.problem, operation: chosen().name, other, options };
  const { problem, remarks } = await call("build", asked, signal);
  commit(problem);
  graph.camera.fit();
  if (remarks.length) addNotice(remarks.join("\n"));
  dialog.close();
}

byId("operation").append(...library.constructions.map(({ name }) => element("option", {}, name)));
byId("operation").onchange = byId("build").onclick = render;
byId("build-close").onclick = () => dialog.close();
onSubmit(byId("build-form"), () => attempt(dialog, apply, "Building"));
