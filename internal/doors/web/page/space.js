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

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
ruler.font = '85px "Liberation Serif", "Times New Roman", Times, serif';

/** Returns half the room that a label needs, in points. @param {string} text */
export const halfWidth = (text) => ruler.measureText(text).width / 20 + 2;

/** @typedef {{x: number, y: number, half: number}} Box */

/** @type {(b: Box, p: Vec, q: Vec) => boolean} */
function crosses(b, p, q) {
  const [dx, dy] = [q.x - p.x, q.y - p.y];
  return Math.abs((p.x + q.x) / 2 - b.x) <= b.half + Math.abs(dx) / 2 && Math.abs((p.y + q.y) / 2 - b.y) <= 5 + Math.abs(dy) / 2 &&
    Math.abs(dx * (b.y - p.y) - dy * (b.x - p.x)) <= b.half * Math.abs(dy) + 5 * Math.abs(dx);
}

/**
 * Puts each label where it touches no other, and the fewest lines. Turning the picture brings out one that has no room.
 * @param {(Label & {from?: Vec})[]} labels with their places on the stage, and the place that each leans away from
 * @param {Vec[][]} lines
 */
function placed(labels, lines) {
  /** @type {Box[]} */
  const taken = [{ x: width / 2, y: 12, half: width }]; // the title
  return labels.flatMap(({ text, at, weight, optional, from = { x: width / 2, y: height / 2 } }) => {
    const half = halfWidth(text);
    /** @param {number} x */
    const square = (x) => Math.max(-1, Math.min(1, 1.42 * x));
    const [best] = at
      .flatMap((p, rank) => Array.from({ length: 12 }, (_, k) => {
        const x = p.x + square(Math.cos((k * Math.PI) / 6)) * (half + 2);
        const box = { x: Math.max(half, Math.min(width - half, x)), y: p.y - square(Math.sin((k * Math.PI) / 6)) * 7, half };
        const outward = Math.hypot(box.x - from.x, box.y - from.y) - Math.hypot(p.x - from.x, p.y - from.y);
        return { box, cost: 2 * rank - outward / 20 + 100 * lines.filter(([from, to]) => crosses(box, from, to)).length };
      }))
      .filter(({ box }) => 2 * half < width && box.y > 16 && box.y < height - 6 && !taken.some((t) => Math.abs(t.x - box.x) < t.half + half && Math.abs(t.y - box.y) < 11))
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
  const origin = { x: 26, y: height - 26, z: 0 };
  const tips = axes.map((_, i) => camera(view, 14, [origin.x, origin.y])({ x: Number(i === 0), y: Number(i === 1), z: Number(i === 2) }));
  const tripod = tips.map((tip) => svg("polyline", { class: "guide", points: `${origin.x},${origin.y} ${tip.x},${tip.y}` }));
  const lines = seen.filter(({ style }) => style === "edge" || style === "crease").map(({ points }) => points);
  const texts = placed(
    [...axes.map((text, i) => ({ text, at: [0, -11, 11, -22].map((dy) => ({ ...tips[i], y: tips[i].y + dy })), from: origin })), ...labels.slice(0, 200).map((label) => ({ ...label, at: label.at.map(see) }))],
    [...tips.map((tip) => [origin, tip]), ...(labels.length * lines.length > 5000 ? [] : lines)],
  );
  return [...drawn, ...tripod, ...texts, svg("text", { class: "title", x: width / 2, y: 11 }, title)];
}
