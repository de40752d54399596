// The box in which a point of a tropical variety is lifted to series.

import { typeset, warnings } from "./answers.js";
import { ask, explain } from "./api.js";
import { button, html } from "./dom.js";
import { answerTools } from "./files.js";
import { optionsOf } from "./form.js";
import { fieldsIn, inPageWords, plain, sentence } from "./words.js";

const firstTerms = 5;

/** The commands whose pictures show points that may have solutions over them. */
export const canLift = ["variety", "curve", "prevariety"];

/**
 * @param {Question} question as it was asked, whatever the editor holds by now
 * @param {Answer} answer
 * @param {AbortSignal} replaced ends when the answer leaves the page
 * @param {(point: string) => void} show
 */
export function lifter({ body }, { unknowns, base, convention }, replaced, show) {
  const field = html("input", { type: "text", placeholder: unknowns.join(", "), autocapitalize: "off" });
  const form = html("form", { class: "row" }, html("label", {}, "Point", field), html("button", {}, "Lift"));
  const out = html("div", { id: "series", "aria-live": "polite" }, html("p", { class: "quiet" }, "Click a point of the picture, or type one, to see it lifted to a solution in series."));
  const options = optionsOf("lift").map((o) => (o.name === "at" ? { ...o, label: "Point" } : o));
  const inherited = Object.fromEntries(Object.entries(body).filter(([name]) => name === "input" || options.some((o) => o.field === name)));
  let job = new AbortController();

  /** @type {(at: string, terms: number, got: Required<Message>) => void} */
  function present(at, terms, { answer, formats, page }) {
    const infinite = answer.branches?.some((b) => b.series?.some((s) => s.error));
    const more = button("More terms", () => lift(at, 2 * terms).then(() => out.querySelector("button")?.focus()));
    out.replaceChildren(
      html("p", answer.complete ? {} : { class: "incomplete" }, sentence(inPageWords(page.summary))),
      ...warnings(page),
      ...typeset(answer, page),
      ...(infinite ? [html("div", { class: "row small" }, more)] : []),
      ...answerTools("lift", formats, page),
    );
    if (terms === firstTerms) out.scrollIntoView({ block: "nearest" });
  }

  /** @param {string} at */
  async function lift(at, terms = firstTerms) {
    job.abort();
    const own = (job = new AbortController());
    const signal = AbortSignal.any([own.signal, replaced]);
    field.value = at;
    field.removeAttribute("aria-invalid");
    show(at);
    out.replaceChildren(html("div", { class: "row" }, html("progress", { "aria-label": "Lifting" }), button("Cancel", () => {
      own.abort();
      out.replaceChildren(html("p", { class: "quiet" }, "Cancelled."));
      field.focus();
    })));
    try {
      const got = /** @type {Required<Message>} */ ({});
      for await (const message of ask({ command: "lift", body: { ...inherited, unknowns, base, convention, at: plain(at), terms } }, signal)) {
        Object.assign(got, message);
        if (message.answer) present(at, terms, got);
      }
    } catch (error) {
      if (signal.aborted) return;
      const { message } = explain(error);
      if (fieldsIn(message).includes("at")) field.setAttribute("aria-invalid", "true");
      out.replaceChildren(html("p", { class: "error" }, inPageWords(message, options)));
    }
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    lift(field.value);
  });
  return { node: html("section", { id: "lift", "aria-label": "Lift a point" }, form, out), lift };
}
