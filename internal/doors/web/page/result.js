// The answer's side of the page: it asks a question, and shows what comes back.

import { typeset, warnings } from "./answers.js";
import { ask, explain } from "./api.js";
import { find, html } from "./dom.js";
import { answerTools, pictureTools } from "./files.js";
import { mark, question, typed } from "./form.js";
import { amend, link } from "./history.js";
import { canLift, lifter } from "./lift.js";
import { picture } from "./picture.js";
import { inPageWords, sentence } from "./words.js";

const [result, heading, notices, figure, tools, details, status, welcome] =
  ["result", "summary", "warnings", "figure", "tools", "answer", "status", "welcome"].map((id) => find(id, HTMLElement));
const cancel = find("cancel", HTMLButtonElement);
const progress = find("progress", HTMLProgressElement);

/** It ends with the answer on the page, and takes that answer's lifts with it. */
let job = new AbortController();

/** The link to the question that was last asked. */
let askedLink = "";

export const isStale = () => askedLink !== link(typed());

export function markStale() {
  const stale = heading.textContent !== "" && isStale();
  find("stale", HTMLElement).hidden = !stale;
  result.classList.toggle("stale", stale);
}

/** @type {(busy: boolean, text: string) => void} */
function report(busy, text) {
  if (!busy && document.activeElement === cancel) find("run", HTMLElement).focus();
  cancel.disabled = progress.hidden = !busy;
  result.ariaBusy = String(busy);
  progress.removeAttribute("value");
  status.textContent = text;
}

/** Ends the job, and leaves the page as it starts. */
export function clear() {
  job.abort();
  for (const node of [heading, notices, figure, tools, details]) node.replaceChildren();
  welcome.hidden = false;
  report(false, "");
  markStale();
}

export function stop() {
  if (cancel.disabled) return;
  job.abort();
  report(false, "Cancelled.");
}

/** @type {(asked: Question, got: Required<Message>) => void} */
function present({ command }, { answer, page, formats }) {
  heading.textContent = sentence(inPageWords(page.summary));
  heading.className = answer.complete ? "" : "incomplete";
  notices.append(...warnings(page));
  details.append(...typeset(answer, page));
  tools.append(...answerTools(command, formats, page));
  markStale();
}

/** @type {(asked: Question, got: Required<Message>, lifted?: string) => void} */
function draw(asked, { answer, figure: drawn }, lifted) {
  const { panels, notes } = drawn;
  if (!canLift.includes(asked.command)) for (const panel of panels) delete panel.spots;
  const box = lifter(asked, answer, job.signal, (point) => {
    pictures[0].show(point);
    amend({ lifted: point });
  });
  const pictures = panels.map((panel) => picture(panel, box.lift));
  figure.replaceChildren(
    ...pictures.slice(0, 2).map(({ node }) => node),
    ...(panels[0]?.spots ? [box.node] : []),
    ...pictures.slice(2).map(({ node }) => node),
    ...notes.map((text) => html("p", { class: "quiet" }, `${sentence(inPageWords(text))}.`)),
  );
  if (panels.length > 0) tools.append(pictureTools(asked.command, drawn, (error) => mark(explain(error))));
  if (lifted && panels[0]?.spots) box.lift(lifted);
}

/** @type {(typed: Typed, lifted?: string) => Promise<void>} */
export async function run(typed, lifted) {
  clear();
  const { signal } = (job = new AbortController());
  const [asked, got, started] = [question(typed), /** @type {Required<Message>} */ ({}), performance.now()];
  askedLink = link(typed);
  welcome.hidden = true;
  mark();
  report(true, "Working…");
  try {
    for await (const message of ask(asked, signal)) {
      Object.assign(got, message);
      if (message.progress) {
        const { stage, done, total } = message.progress;
        report(true, `${stage}: ${done}${total > 0 ? ` of ${total}` : ""}`);
        if (total > 0) progress.value = done / total;
      } else if (message.answer) {
        present(asked, got);
        report(true, "Drawing…");
      } else if (message.figure) {
        draw(asked, got, lifted);
      }
    }
    report(false, `Answered in ${((performance.now() - started) / 1000).toFixed(2)} s.`);
    // On a narrow screen the answer lies below the form.
    if (!isStale() && result.getBoundingClientRect().top > innerHeight / 2) result.scrollIntoView();
  } catch (error) {
    if (signal.aborted) return;
    report(false, "");
    const failure = explain(error);
    // The place of a fault is one in the text as it was.
    mark(isStale() ? { kind: failure.kind, message: `Before the last change: ${failure.message}` } : failure);
  }
}
