// A panel that answers to the pointer and the keys: its points can be chosen, and in space it turns.

import { html, svg } from "./dom.js";
import { camera, halfWidth, height, scene, width } from "./space.js";
import { plain } from "./words.js";

/** How near, in points, the pointer must come to a spot, unless it is over a face. An edge draws it from so far. */
const reach = 24, pull = 4;

/** @type {Record<string, [number, number]>} */
const arrows = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @param {Panel} panel */
function instructions({ spots, view }) {
  const turn = view ? " Drag it, or use the arrow keys, to turn it." : "";
  return turn + (spots ? ` Click anywhere on it to lift a point, or move with ${view ? "N and P" : "the arrow keys"} and press Enter.` : "");
}

/** Writes above a place, inside the stage and over whatever is there. @type {(text: string, at: Vec) => SVGElement[]} */
function tag(text, at) {
  const half = Math.min(halfWidth(text), width / 2);
  const [x, y] = [Math.max(half, Math.min(width - half, at.x)), Math.max(6, at.y - 11)];
  const squeezed = { textLength: 2 * half - 4, lengthAdjust: "spacingAndGlyphs" };
  return [svg("rect", { class: "backdrop", x: x - half, y: y - 5.5, width: 2 * half, height: 11 }), svg("text", { x, y, ...squeezed }, text)];
}

/**
 * @param {Panel} panel whose view follows the turning
 * @param {(point: string) => void} choose
 * @returns {{node: HTMLElement, show: (point: string) => void}} show marks a point as the chosen one
 */
export function picture(panel, choose) {
  const { spots = [], view } = panel;
  const stage = html("div", { class: "stage" });
  const node = html("figure", {}, stage, html("figcaption", {}, panel.caption + instructions(panel)));
  if (panel.svg) stage.append(html("img", { alt: panel.title, src: `data:image/svg+xml,${encodeURIComponent(panel.svg)}`, draggable: "false" }));
  if (!view && spots.length === 0) return { node, show() {} };

  const [drawing, marks] = [svg("g"), svg("g")];
  const spoken = html("span", { "aria-live": "polite", class: "unseen" });
  stage.append(svg("svg", { viewBox: `0 0 ${width} ${height}`, "aria-hidden": "true" }, drawing, marks), spoken);
  stage.classList.add(view ? "space" : "live");
  Object.assign(stage, { tabIndex: 0, role: "application", ariaLabel: `${panel.title}.${instructions(panel)}` });

  /** @type {Vec[]} */
  let places = [];
  let [near, chosen] = [-1, -1];
  /** @type {(i: number, kind: string, r: number) => SVGElement[]} */
  const circle = (i, kind, r) => (i < 0 ? [] : [svg("circle", { class: kind, cx: places[i].x, cy: places[i].y, r })]);

  /** @param {number} i */
  function point(i) {
    near = i;
    spoken.textContent = i < 0 ? "" : `(${spots[i].point.join(", ")})`.replaceAll("-", "−");
    const label = i < 0 ? [] : tag(spoken.textContent, places[i]);
    marks.replaceChildren(...circle(chosen, "chosen", 3.4), ...circle(i, "near", 4.5), ...label);
  }

  function redraw() {
    places = spots.map(({ at }) => (view ? camera(view)(at) : { x: at.x * width, y: at.y * height, z: 0 }));
    const hinted = spots.flatMap(({ inner }, i) => (inner ? [] : [i]));
    const hints = hinted.length > 300 ? [] : hinted.flatMap((i) => circle(i, "spot", 1.1));
    drawing.replaceChildren(...(view ? scene(panel, view) : []), ...hints);
    point(near);
  }

  /** Returns the spot of the least cost, if that is below a bound. @type {(cost: (p: Vec, i: number) => number, bound: number) => number} */
  const cheapest = (cost, bound) => places.reduce((best, p, i) => (cost(p, i) < (best < 0 ? bound : cost(places[best], best)) ? i : best), -1);

  /** @param {MouseEvent} event */
  function under(event) {
    const box = stage.getBoundingClientRect();
    const [x, y] = [((event.clientX - box.left) / box.width) * width, ((event.clientY - box.top) / box.height) * height];
    const isOnFace = [...drawing.querySelectorAll("polygon")].some((face) => face.isPointInFill(new DOMPoint(x, y)));
    return cheapest((p, i) => Math.hypot(p.x - x, p.y - y) + (spots[i].inner ? pull : 0), isOnFace ? Infinity : reach + pull);
  }

  /** @type {(view: number[], dx: number, dy: number) => void} */
  function turn(view, dx, dy) {
    view[0] = (view[0] - dx) % 360;
    view[1] = Math.max(-90, Math.min(90, view[1] + dy));
    redraw();
  }

  /** @type {PointerEvent | null} */
  let held = null;
  let dragged = false;
  stage.addEventListener("pointerdown", (event) => {
    [held, dragged] = [event, false];
    stage.setPointerCapture(event.pointerId);
  });
  stage.addEventListener("lostpointercapture", () => (held = null));
  stage.addEventListener("pointerleave", () => point(-1));
  stage.addEventListener("pointermove", (event) => {
    if (!view || !held) return point(under(event));
    const [dx, dy] = [event.clientX - held.clientX, event.clientY - held.clientY];
    if ((dragged ||= Math.hypot(dx, dy) > 4)) {
      [held, near] = [event, -1];
      turn(view, dx / 2, dy / 2);
    }
  });
  stage.addEventListener("click", (event) => {
    if (!dragged && under(event) >= 0) choose(spots[under(event)].point.join(", "));
  });
  stage.addEventListener("keydown", (event) => {
    const [arrow, step] = [arrows[event.key], { n: 1, p: -1 }[event.key.toLowerCase()]];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (arrow && view) {
      turn(view, 10 * arrow[0], 10 * arrow[1]);
    } else if ((arrow || step) && near < 0) {
      point(chosen >= 0 ? chosen : cheapest((p) => Math.hypot(p.x - width / 2, p.y - height / 2), Infinity));
    } else if (step) {
      point((near + step + spots.length) % spots.length);
    } else if (arrow) {
      const next = cheapest((p) => {
        const [dx, dy] = [p.x - places[near].x, p.y - places[near].y];
        const ahead = dx * arrow[0] + dy * arrow[1];
        return ahead > 0.01 ? (dx * dx + dy * dy) / ahead : Infinity;
      }, Infinity);
      point(next < 0 ? near : next);
    } else if ((event.key === "Enter" || event.key === " ") && near >= 0) {
      choose(spots[near].point.join(", "));
    } else {
      return;
    }
    event.preventDefault();
  });

  redraw();
  return {
    node,
    show(typed) {
      const coordinates = plain(typed).replace(/[\s()[\]]/g, "");
      chosen = spots.findIndex((spot) => String(spot.point) === coordinates);
      point(near);
    },
  };
}
