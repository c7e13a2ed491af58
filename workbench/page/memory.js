// The browser keeps the work. A tab has its own copy for a reload, and its own entry among those
// that outlast it. No tab changes the work of another, and a new tab starts from the latest.

import { byId, counted, element } from "./dom.js";
import { notice } from "./notices.js";
import { questionKey } from "./problem.js";
import { library } from "./server.js";
import { on, open, state, undo } from "./store.js";

const KEY = "linlay-workbench-2";
const FIRST_KEY = "linlay-workbench-1"; // version 0.1 had this one entry for all tabs
const PAUSE = 400; // milliseconds after a change at which the work is stored
const STEPS = [50, 10, 2, 0]; // of undo, as many as there is room for
const TYPED = ["new-rule", "text", "other"]; // fields whose text is not part of the problem yet
const form = byId("question");

const [shared, ownCopy] = ["localStorage", "sessionStorage"].map((name) => {
  try {
    return window[name];
  } catch {
    return {}; // the user forbids storage, so every write fails, and a notice says so
  }
});
const ownKey = `${KEY}:${crypto.randomUUID()}`; // a duplicated tab gets another, too
let source = null; // the entry that this tab has started from, until it has its own
let changed = 0; // when the work last changed
let written = null; // the gist of the work then

function read(storage, key) {
  try {
    const kept = JSON.parse(storage.getItem(key));
    return kept && (key === FIRST_KEY ? migrated(kept) : kept);
  } catch {
    return null;
  }
}

/** Give each step what version 0.1 lacked. It also called pairs minimal above undecided ones. */
function migrated(kept) {
  const hedged = (detail) =>
    detail.replace(/Minimal(?=.*Undecided \()/, "Enough, but perhaps not minimal");
  const step = ({ problem, answer }) => ({
    problem: {
      ...problem,
      pinned_places: [],
      terminals: [],
      terminal_edges: [],
      claims: [],
      answer: null,
    },
    answer: answer && { ...answer, detail: hedged(answer.detail) },
    highest: 0,
  });
  const history = { past: kept.past.map(step), future: kept.future.map(step) };
  return { ...kept, ...step(kept), ...history, key: FIRST_KEY, changed: 0 };
}

/** The entries of other tabs, open or closed, the latest first. */
const entries = () =>
  Object.keys(shared)
    .filter((key) => key !== ownKey && (key === FIRST_KEY || key.startsWith(`${KEY}:`)))
    .map((key) => read(shared, key))
    .filter(Boolean)
    .sort((a, b) => b.changed - a.changed);

/** An answer that a file records is the answer to the file's question. */
export const recalledAnswer = ({ problem, answer }) =>
  answer && { ...answer, recalled: true, key: questionKey(problem, answer.job) };

/** A graph on the command line comes first, and the work from before is one undo away. */
export function restore() {
  Object.assign(state, { problem: library.problem, answer: recalledAnswer(library) });
  const own = read(ownCopy, KEY) ?? read(ownCopy, FIRST_KEY);
  const kept = own ?? entries()[0];
  if (!kept) return;
  const { problem, answer, highest, past, future, launch } = kept;
  if (launch !== library.launch && library.problem.nodes.length) {
    state.past = [...past, { problem, answer, highest }];
    return;
  }
  const run = launch === library.launch ? kept.run : null;
  Object.assign(state, { problem, answer, highest, past, future, run });
  if (run && !own) run.borrowed = true;
  for (const id of TYPED) byId(id).value = kept.typed?.[id] ?? "";
  for (const [name, value] of Object.entries(kept.question))
    Object.assign(form.elements[name], value === "on" ? { checked: true } : { value });
  [source, changed, written] = [kept, kept.changed, gist(state)];
}

const gist = ({ problem, answer, run }) => JSON.stringify([problem, answer?.headline, run?.id]);

/** The work with so many `steps` of undo. Tables of states are too large to keep in each. */
function text(steps, key) {
  const { problem, answer, highest, past, future, run } = state;
  const light = (step) => (step.answer?.states ? { ...step, answer: null } : step);
  const last = (list) => (steps ? list.slice(-steps).map(light) : []);
  return JSON.stringify({
    ...{ key, changed, launch: library.launch, problem, answer, highest, run },
    question: Object.fromEntries(new FormData(form)),
    typed: Object.fromEntries(TYPED.map((id) => [id, byId(id).value.slice(0, 100_000)])),
    past: last(past),
    future: last(future),
  });
}

/** If the browser has too little room, the oldest steps of undo go first. */
const write = (storage, key, entry, tries = STEPS) =>
  tries.some((steps) => {
    try {
      storage.setItem(key, text(steps, entry));
      return true;
    } catch {
      return false;
    }
  });

const isSourceStored = () => source && read(shared, source.key)?.changed === source.changed;

/** Other entries give up their steps of undo. A tab that is open has them in its own copy. */
function makeRoom() {
  for (const kept of entries().filter(({ key, past }) => key !== FIRST_KEY && past.length))
    shared.setItem(kept.key, JSON.stringify({ ...kept, past: [], future: [] }));
}

/** The entry that this tab has gone on from makes way, unless its own tab has changed it since. */
function writeEntry() {
  const previous = isSourceStored() && shared.getItem(source.key);
  if (previous) shared.removeItem(source.key);
  let isKept = write(shared, ownKey, ownKey, [STEPS[0]]);
  if (!isKept) {
    makeRoom();
    isKept = write(shared, ownKey, ownKey);
  }
  if (isKept) source = null;
  else if (previous) shared.setItem(source.key, previous);
  return isKept;
}

/** Only a change makes a tab the latest, so an idle one can close at any time. */
function store() {
  const isNews = gist(state) !== written;
  if (isNews) [changed, written] = [Date.now(), gist(state)];
  const isBlank = !state.problem.nodes.length && !state.past.length && !state.future.length;
  const isElsewhere = !isNews && isSourceStored();
  const isKept = [
    write(ownCopy, KEY, isElsewhere ? source.key : ownKey),
    isBlank || isElsewhere || writeEntry(),
  ];
  if (isKept.includes(false))
    notice(
      "The browser cannot keep this problem. Save it, or forget older work under Open.",
      {},
      true,
    );
}

export function keepStoring() {
  let timer;
  on("problem view run", () => {
    timer ??= setTimeout(() => {
      timer = null;
      store();
    }, PAUSE);
  });
  addEventListener("pagehide", store);
}

function entryRow({ key, problem, answer, changed: time }) {
  const size = `${counted(problem.nodes.length, "vertex")}, ${counted(problem.rules.length, "rule")}`;
  const words = [problem.name, size, time && new Date(time).toLocaleString()]
    .filter(Boolean)
    .join(" · ");
  function onclick() {
    open(problem, answer);
    notice("This is a copy of the work from another tab.", { Undo: undo });
    byId("open-dialog").close();
  }
  function forget() {
    if (confirm(`Forget ${words}? This cannot be undone.`)) shared.removeItem(key);
    showEntries();
  }
  return element(
    "li",
    { class: "row" },
    element("button", { class: "link", onclick }, words),
    element("button", { class: "link", onclick: forget }, "Forget"),
  );
}

/** List the work of other tabs in the dialog Open. */
export function showEntries() {
  const isOwn = ({ key, changed: time }) => key === source?.key && time === source.changed;
  const others = entries().filter((entry) => !isOwn(entry));
  byId("entries").replaceChildren(...others.map(entryRow));
  byId("entries").parentElement.hidden = !others.length;
}
