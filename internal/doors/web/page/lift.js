// The box in which a point of a tropical variety is lifted to series.

import { sentence, typeset, warnings } from "./answers.js";
import { ask, explain } from "./api.js";
import { button, copyButtons, html } from "./dom.js";
import { list } from "./form.js";

const firstTerms = 5;

/**
 * @param {Question} question as it was asked, whatever the editor holds by now
 * @param {Answer} answer
 * @param {AbortSignal} replaced ends when the answer leaves the page
 * @param {(point: string[]) => void} show
 */
export function lifter({ body }, { unknowns, base, convention }, replaced, show) {
  const field = html("input", { type: "text", placeholder: unknowns.join(", "), autocapitalize: "off" });
  const form = html("form", { class: "row" }, html("label", {}, "Point", field), html("button", {}, "Lift"));
  const out = html("div", { id: "series", "aria-live": "polite" }, html("p", { class: "quiet" }, "Click a point of the picture, or type one, to see it lifted to a solution in series."));
  let job = new AbortController();

  /** @param {string[]} at */
  async function lift(at, terms = firstTerms) {
    job.abort();
    const own = (job = new AbortController());
    const signal = AbortSignal.any([own.signal, replaced]);
    field.value = at.join(", ");
    show(at);
    out.replaceChildren(html("div", { class: "row" }, html("progress", { "aria-label": "Lifting" }), button("Cancel", () => {
      own.abort();
      out.replaceChildren(html("p", { class: "quiet" }, "Cancelled."));
      field.focus();
    })));
    try {
      /** @type {Message} */
      const got = {};
      for await (const message of ask({ command: "lift", body: { input: body.input, seed: body.seed, prime: body.prime, valuation: body.valuation, unknowns, base, convention, at, terms } }, signal)) {
        const { formats, page } = Object.assign(got, message);
        if (!message.answer || !formats || !page) continue;
        const infinite = message.answer.branches?.some((b) => b.series?.some((s) => s.error));
        const more = button("More terms", () => lift(at, 2 * terms).then(() => out.querySelector("button")?.focus()));
        out.replaceChildren(
          html("p", message.answer.complete ? {} : { class: "incomplete" }, sentence(page.summary)),
          ...warnings(page),
          ...typeset("lift", message.answer, page),
          html("div", { class: "row small" }, ...(infinite ? [more] : []), ...copyButtons(formats, ["LaTeX", "Singular"])),
        );
        if (terms === firstTerms) out.scrollIntoView({ block: "nearest" });
      }
    } catch (error) {
      if (!signal.aborted) out.replaceChildren(html("p", { class: "error" }, explain(error).message));
    }
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    lift(list(field.value));
  });
  return { node: html("section", { id: "lift", "aria-label": "Lift a point" }, form, out), lift };
}
