// Getting a graph: by name, as text, or from a file that is chosen or dropped.

import { attempt, byId, element, onSubmit, showDialog } from "./dom.js";
import { remove } from "./edits.js";
import { recalledAnswer, showEntries } from "./memory.js";
import { notice, surplus } from "./notices.js";
import { allKeys } from "./problem.js";
import { call, library, upload } from "./server.js";
import { open, state, undo } from "./store.js";

const EXAMPLES = ["K6", "Q3", "petersen", "goldner-harary"];
const OPTIONS = ["format", "index", "header", "columns"];
const dialog = byId("open-dialog");
let turns = 0; // only the last graph that was asked for may arrive
let last = null; // the content and the name of what was read last

/** The claims that were kept belong to no one graph, so they stay unless the file has its own. */
function show(opened) {
  const [before, { problem, remarks }] = [state.problem, opened];
  const hasClaims = problem.claims.length > 0;
  open(hasClaims ? problem : { ...problem, claims: before.claims }, recalledAnswer(opened));
  const lost =
    state.problem !== before &&
    surplus({ ...before, pages: {}, claims: hasClaims ? before.claims : [] });
  const words = [...remarks, lost && `This has replaced ${lost}.`].filter(Boolean);
  const actions = {
    ...(remarks.length && { "Options…": showOpenDialog }),
    ...(lost && { Undo: undo }),
  };
  notice(words.join("\n"), actions, remarks.length > 0);
}

/** A failure opens the dialog, which has the options that its message may ask for. A format that
 * failed is given up, unless the message only asks for another option beside it. */
async function obtain(action, activity) {
  const turn = ++turns;
  async function fetched(signal) {
    const opened = await action(signal);
    if (turn === turns) show(opened);
  }
  const outcome = await attempt(dialog, fetched, activity);
  if (turn !== turns || outcome === "cancelled") return;
  if (outcome === "done") return dialog.close();
  if (!/Index|First row|Columns/.test(dialog.querySelector(".error").textContent))
    byId("format").value = "";
  if (!dialog.open) dialog.showModal();
}

const byName = (name) =>
  obtain((signal) => call("named", { name, pages: state.problem.pages }, signal), `Making ${name}`);

function read(content, name = "") {
  const pages = Object.entries(state.problem.pages).map((entry) => entry.join("="));
  const options = Object.fromEntries(OPTIONS.map((id) => [id, byId(id).value]));
  const limit = library.limits.upload;
  last = [content, name];
  byId("reread").hidden = false;
  byId("file").value = "";
  const send = (signal) => {
    if (content.size > limit)
      throw new Error(
        `${name || "The text"} is too large to edit: the limit is ${limit >> 20} MiB.`,
      );
    return upload(content, { name, pages: pages.join(","), ...options }, signal);
  };
  return obtain(send, `Reading ${name || "the text"}`);
}

const readFile = (file) => read(file, file.name);

function clear() {
  const problem = {
    ...structuredClone(state.problem),
    name: "",
    rules: [],
    claim: "",
    order: null,
    claims: [],
  };
  remove(problem, new Set(allKeys(problem)));
  open(problem);
}

export function showOpenDialog() {
  showEntries();
  showDialog(dialog);
  byId("name").select();
}

byId("new").onclick = clear;
byId("open").onclick = showOpenDialog;
byId("file").onchange = ({ target }) => target.files[0] && readFile(target.files[0]);
byId("reread").onclick = () => read(...last);
dialog.onclose = () => dialog.open || OPTIONS.forEach((id) => (byId(id).value = ""));
onSubmit(byId("name-form"), () => byName(byId("name").value));
onSubmit(byId("text-form"), () => read(new Blob([byId("text").value])));
byId("format").append(...library.formats.map((name) => element("option", {}, name)));
byId("graph-names").append(
  ...library.graphs.map(([value, meaning]) => element("option", { value }, meaning)),
);
byId("examples").append(
  ...EXAMPLES.map((name) =>
    element("button", { class: "small", onclick: () => byName(name) }, name),
  ),
);

addEventListener("paste", (event) => {
  if (event.target.closest?.("input, textarea, dialog")) return;
  const { files } = event.clipboardData;
  const text = event.clipboardData.getData("text");
  if (files.length) readFile(files[0]);
  else if (text.trim()) read(new Blob([(byId("text").value = text)]));
});
addEventListener("dragover", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dropping");
});
addEventListener("dragleave", () => document.body.classList.remove("dropping"));
addEventListener("drop", (event) => {
  document.body.classList.remove("dropping");
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  readFile(event.dataTransfer.files[0]);
});
