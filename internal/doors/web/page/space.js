// A panel in space, drawn from a view. It follows the server's own drawing, so that a saved picture is the one seen.

import { svg } from "./dom.js";

/** A panel's size in points. */
export const width = 234, height = 238;

/**
 * Returns the map from the unit ball to the stage.
 * @param {number[]} view azimuth and elevation in degrees
 * @returns {(v: Vec) => Vec}
 */
export function camera([azimuth, elevation], scale = 102, center = [width / 2, height / 2 + 4]) {
  const [a, e] = [azimuth, elevation].map((angle) => (angle * Math.PI) / 180);
  return ({ x, y, z }) => {
    const forward = x * Math.cos(a) + y * Math.sin(a);
    const [right, up] = [y * Math.cos(a) - x * Math.sin(a), z * Math.cos(e) - forward * Math.sin(e)];
    return { x: center[0] + scale * right, y: center[1] - scale * up, z: 0 };
  };
}

/** @typedef {{x: number, y: number, half: number}} Box */

/** @type {(b: Box, p: Vec, q: Vec) => boolean} */
function crosses(b, p, q) {
  const [dx, dy] = [q.x - p.x, q.y - p.y];
  return Math.abs((p.x + q.x) / 2 - b.x) <= b.half + Math.abs(dx) / 2 && Math.abs((p.y + q.y) / 2 - b.y) <= 5 + Math.abs(dy) / 2 &&
    Math.abs(dx * (b.y - p.y) - dy * (b.x - p.x)) <= b.half * Math.abs(dy) + 5 * Math.abs(dx);
}

/**
 * Puts each label where it touches no other, and the fewest lines. Turning the picture brings out one that has no room.
 * @param {NonNullable<Panel["labels"]>} labels with their places on the stage
 * @param {Vec[][]} lines
 */
function placed(labels, lines) {
  /** @type {Box[]} */
  const taken = [];
  return labels.flatMap(({ text, at, weight, optional }) => {
    const half = 2.1 * text.length + 2;
    /** @param {number} x */
    const square = (x) => Math.max(-1, Math.min(1, 1.42 * x));
    const [best] = at
      .flatMap((p, rank) => Array.from({ length: 12 }, (_, k) => {
        const box = { x: p.x + square(Math.cos((k * Math.PI) / 6)) * (half + 2), y: p.y - square(Math.sin((k * Math.PI) / 6)) * 7, half };
        const outward = Math.hypot(box.x - width / 2, box.y - height / 2) - Math.hypot(p.x - width / 2, p.y - height / 2);
        return { box, cost: 2 * rank - outward / 20 + 100 * lines.filter(([from, to]) => crosses(box, from, to)).length };
      }))
      .filter(({ box }) => box.x > half && box.x < width - half && !taken.some((t) => Math.abs(t.x - box.x) < t.half + half && Math.abs(t.y - box.y) < 10))
      .sort((p, q) => p.cost - q.cost);
    if (!best || (optional && best.cost > 90)) return [];
    taken.push(best.box);
    return [svg("text", { x: best.box.x, y: best.box.y, class: weight ? "weight" : "" }, text)];
  });
}

/** @type {(panel: Panel, view: number[]) => SVGElement[]} */
export function scene({ title, shapes = [], labels = [], axes = [] }, view) {
  const see = camera(view);
  const order = ["face", "crease", "edge", "vertex"];
  const seen = shapes.map((shape) => ({ ...shape, points: shape.points.map(see) })).sort((p, q) => order.indexOf(p.style) - order.indexOf(q.style));
  const drawn = seen.map(({ style, points, heavy }) =>
    style === "vertex"
      ? svg("circle", { class: style, cx: points[0].x, cy: points[0].y, r: 2 })
      : svg(style === "face" ? "polygon" : "polyline", { class: heavy ? `${style} heavy` : style, points: points.map((p) => `${p.x},${p.y}`).join(" ") }));
  const origin = [26, height - 24];
  const tripod = axes.flatMap((name, i) => {
    const unit = { x: Number(i === 0), y: Number(i === 1), z: Number(i === 2) };
    const tip = camera(view, 14, origin)(unit);
    const stretch = 1 + 6 / Math.max(1, Math.hypot(tip.x - origin[0], tip.y - origin[1]));
    const beyond = camera(view, 14 * stretch, origin)(unit);
    return [svg("polyline", { class: "guide", points: `${origin} ${tip.x},${tip.y}` }), svg("text", { x: beyond.x, y: beyond.y }, name)];
  });
  const lines = seen.filter(({ style }) => style === "edge" || style === "crease").map(({ points }) => points);
  const texts = placed(labels.slice(0, 200).map((label) => ({ ...label, at: label.at.map(see) })), labels.length * lines.length > 5000 ? [] : lines);
  return [...drawn, ...tripod, ...texts, svg("text", { class: "title", x: width / 2, y: 11 }, title)];
}
