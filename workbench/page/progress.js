// How a run stands, in words.

import { counted } from "./dom.js";

export function progressText({ seconds, limit, progress }) {
  const {
    placed,
    vertices,
    conflicts,
    searched,
    lower_bound: lower,
    upper_bound: upper,
  } = progress ?? {};
  const isKnown = (value) => value !== null && value !== undefined;
  return [
    `${seconds.toFixed(0)} of ${limit.toLocaleString("en")} s`,
    isKnown(lower) &&
      (isKnown(upper)
        ? `the answer is from ${lower} to ${upper}`
        : `the answer is at least ${lower}`),
    placed && `${placed} of ${vertices} vertices placed`,
    isKnown(conflicts) && `the best layout has ${counted(conflicts, "conflict")}`,
    isKnown(searched) &&
      `${searched < 0.001 ? "under 0.1" : `about ${(100 * searched).toFixed(1)}`}% searched`,
  ]
    .filter(Boolean)
    .join(" · ");
}
