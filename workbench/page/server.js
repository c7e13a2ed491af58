// Calls to the library. Their addresses are relative to this file's, which holds the token.

const GONE = "The server does not answer. Save still works; then run linlay serve again.";

async function post(name, body, signal) {
  const response = await fetch(new URL(`../call/${name}`, import.meta.url), {
    method: "POST",
    body,
    signal,
  }).catch(() => null);
  if (!response || response.status === 403) throw new Error(GONE);
  if (response.status === 413)
    throw new Error(`This is too large to edit: the limit is ${library.limits.upload >> 20} MiB.`);
  const reply = await response.json();
  if (!response.ok) throw new Error(reply.failure);
  return reply;
}

export const call = (name, body = {}, signal = null) => post(name, JSON.stringify(body), signal);

export const upload = (content, query, signal) =>
  post(`upload?${new URLSearchParams(query)}`, content, signal);

/** The library's tables, the limits, and the problem that the server was started with. */
export const library = await call("start");

/** Wrap `task` so that it runs once at a time, and once more if it was asked for meanwhile. */
export function coalesced(task) {
  let running = null;
  let wanted = false;
  async function work() {
    try {
      while (wanted) {
        wanted = false;
        await task();
      }
    } finally {
      running = null;
    }
  }
  return () => {
    wanted = true;
    return (running ??= work());
  };
}
