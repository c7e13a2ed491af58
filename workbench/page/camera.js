// Pan and zoom for a picture. It keeps everything in sight until the user takes over.

import { shape } from "./dom.js";

const MARGIN = 18;

export class Camera {
  /** `closest` is the largest scale that fitting chooses; below `far`, details are left out. */
  constructor(svg, bounds, { closest, far }) {
    Object.assign(this, { svg, bounds, closest, far, x: 0, y: 0, scale: 1, following: true });
    this.onzoom = () => {};
    svg.addEventListener("pointermove", (event) => (this.pointer = event));
    svg.addEventListener("pointerleave", () => (this.pointer = null));
    this.world = svg.appendChild(shape("g"));
    new ResizeObserver(() => this.follow()).observe(svg);
    svg.addEventListener(
      "wheel",
      (event) => {
        event.preventDefault();
        const pixels = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 4 : 1);
        this.zoom(Math.exp(-Math.max(-200, Math.min(200, pixels)) / 500), this.pointOf(event));
      },
      { passive: false },
    );
  }

  pointOf({ clientX, clientY }) {
    const { left, top } = this.svg.getBoundingClientRect();
    return { x: (clientX - left - this.x) / this.scale, y: (clientY - top - this.y) / this.scale };
  }

  get centre() {
    const { left, top, width, height } = this.svg.getBoundingClientRect();
    return this.pointOf({ clientX: left + width / 2, clientY: top + height / 2 });
  }

  sees({ x, y }) {
    const { width, height } = this.svg.getBoundingClientRect();
    const [across, down] = [x * this.scale + this.x, y * this.scale + this.y];
    return across > 0 && down > 0 && across < width && down < height;
  }

  reveal(point) {
    const { x, y } = this.centre;
    if (!this.sees(point)) this.pan((x - point.x) * this.scale, (y - point.y) * this.scale);
  }

  /** Put `point` in the middle, at a scale of at least `scale`. */
  lookAt(point, scale = this.scale) {
    this.scale = Math.max(this.scale, scale);
    const { x, y } = this.centre;
    this.pan((x - point.x) * this.scale, (y - point.y) * this.scale);
  }

  fit() {
    this.following = true;
    this.follow();
  }

  follow() {
    const box = this.following && this.bounds();
    if (!box) return;
    const { width, height } = this.svg.getBoundingClientRect();
    const scales = [(width - 2 * MARGIN) / box.width, (height - 2 * MARGIN) / box.height];
    this.scale = Math.max(0.001, Math.min(this.closest, ...scales));
    this.x = width / 2 - (box.x + box.width / 2) * this.scale;
    this.y = height / 2 - (box.y + box.height / 2) * this.scale;
    this.apply();
  }

  zoom(factor, around = this.centre) {
    const before = this.scale;
    this.scale = Math.max(0.01, Math.min(8, before * factor));
    this.pan(around.x * (before - this.scale), around.y * (before - this.scale));
  }

  pan(across, down) {
    Object.assign(this, { x: this.x + across, y: this.y + down, following: false });
    this.apply();
  }

  apply() {
    this.world.setAttribute("transform", `translate(${this.x},${this.y}) scale(${this.scale})`);
    this.svg.classList.toggle("far", this.scale < this.far);
    if (this.scale !== this.applied) this.onzoom();
    this.applied = this.scale;
  }
}
