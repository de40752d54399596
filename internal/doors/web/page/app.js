// The workbench: it asks the form's question, and shows what comes back.

import { sentence, typeset, warnings } from "./answers.js";
import { ask, explain, post } from "./api.js";
import { button, copy, copyButtons, find, html } from "./dom.js";
import { mark, question, restore, typed } from "./form.js";
import { lifter } from "./lift.js";
import { picture } from "./picture.js";

const [result, heading, notices, figure, tools, details, status, about] =
  ["result", "summary", "warnings", "figure", "tools", "answer", "status", "about"].map((id) => find(id, HTMLElement));
const gallery = find("gallery", HTMLSelectElement);
const cancel = find("cancel", HTMLButtonElement);
const progress = find("progress", HTMLProgressElement);

/** It ends with the answer on the page, and takes that answer's lifts with it. */
let job = new AbortController();

/** @type {(busy: boolean, text: string) => void} */
function report(busy, text) {
  if (!busy && document.activeElement === cancel) find("run", HTMLElement).focus();
  cancel.disabled = progress.hidden = !busy;
  result.ariaBusy = String(busy);
  progress.removeAttribute("value");
  status.textContent = text;
}

/** @type {(asked: Question, format: string, view?: number[]) => Promise<void>} */
async function save({ command, body }, format, view) {
  try {
    const response = await post({ command, body: { ...body, format, view } }, "*/*", job.signal);
    const href = URL.createObjectURL(await response.blob());
    html("a", { href, download: `${command}.${format}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  } catch (error) {
    mark(explain(error));
  }
}

/** @type {(asked: Question, answer: Answer, figure: Figure) => void} */
function draw(asked, answer, { panels, notes }) {
  const box = lifter(asked, answer, job.signal, (point) => pictures[0].show(point));
  const pictures = panels.map((panel) => picture(panel, box.lift));
  figure.replaceChildren(
    ...pictures.map(({ node }) => node),
    ...(panels[0]?.spots ? [box.node] : []),
    ...notes.map((text) => html("p", { class: "quiet" }, `${sentence(text)}.`)),
  );
  if (panels.length > 0) tools.append(...["SVG", "PNG", "PDF"].map((name) => button(`Save ${name}`, () => save(asked, name.toLowerCase(), panels[0].view))));
}

/** The text is laid out only if it is asked for, since it may be long. @param {string} text */
const asText = (text = "It is too long for the page.") => html("details", {}, html("summary", {}, "As text"), html("pre", {}, text));

const link = () => `#${new URLSearchParams(typed())}`;

async function run() {
  job.abort();
  const { signal } = (job = new AbortController());
  const started = performance.now();
  if (location.hash !== link()) history.pushState(null, "", link());
  for (const node of [heading, notices, figure, tools, details]) node.replaceChildren();
  find("welcome", HTMLElement).hidden = true;
  mark();
  report(true, "Working…");
  try {
    const asked = question(typed());
    /** @type {Message} */
    const got = {};
    for await (const message of ask(asked, signal)) {
      Object.assign(got, message);
      if (message.progress) {
        const { stage, done, total } = message.progress;
        report(true, `${stage}: ${done}${total > 0 ? ` of ${total}` : ""}`);
        if (total > 0) progress.value = done / total;
      } else if (message.answer && got.formats && got.page) {
        heading.textContent = sentence(got.page.summary);
        heading.className = message.answer.complete ? "" : "incomplete";
        notices.append(...warnings(got.page));
        details.append(...typeset(asked.command, message.answer, got.page), asText(got.formats.text));
        tools.append(...copyButtons(got.formats));
        report(true, "Drawing…");
      } else if (message.figure && got.answer) {
        draw(asked, got.answer, message.figure);
      }
    }
    report(false, `Answered in ${((performance.now() - started) / 1000).toFixed(2)} s.`);
    // On a narrow screen the answer lies below the form.
    if (result.getBoundingClientRect().top > innerHeight / 2) result.scrollIntoView();
  } catch (error) {
    if (signal.aborted) return;
    report(false, "");
    mark(explain(error));
  }
}

function stop() {
  if (cancel.disabled) return;
  job.abort();
  report(false, "Cancelled.");
}

function forgetExample() {
  gallery.value = "";
  about.hidden = true;
}

function followLink() {
  const linked = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  forgetExample();
  restore(linked);
  if (!linked.input) return;
  // The form's own spelling takes the link's place, or the way back would lead through it again.
  history.replaceState(null, "", link());
  run();
}

async function loadGallery() {
  /** @type {{source: string, examples: Example[]}[]} */
  const groups = await (await fetch("gallery.json")).json();
  const examples = groups.flatMap((group) => group.examples);
  gallery.append(...groups.map((group) =>
    html("optgroup", { label: group.source }, ...group.examples.map((example) => html("option", { value: examples.indexOf(example) }, example.title)))));
  /** @param {Example} example */
  function open(example) {
    gallery.value = String(examples.indexOf(example));
    about.hidden = false;
    about.textContent = example.about;
    restore(example.typed);
    run();
  }
  gallery.addEventListener("change", () => (gallery.value === "" ? forgetExample() : open(examples[Number(gallery.value)])));
  find("welcome", HTMLElement).append(...groups.flatMap((group) => [
    html("h3", {}, group.source),
    html("div", { class: "row" }, ...group.examples.map((example) => button(example.title, () => {
      open(example);
      result.focus({ preventScroll: true });
    }))),
  ]));
}

find("question", HTMLFormElement).addEventListener("submit", (event) => {
  event.preventDefault();
  run();
});
find("input", HTMLElement).addEventListener("input", forgetExample);
find("command", HTMLElement).addEventListener("change", forgetExample);
find("link", HTMLButtonElement).addEventListener("click", () => copy(new URL(link(), location.href).href, find("link", HTMLButtonElement)));
cancel.addEventListener("click", stop);
addEventListener("keydown", (event) => {
  if (event.key === "Escape") stop();
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  run();
});
addEventListener("popstate", followLink);
addEventListener("pagehide", stop);
followLink();
loadGallery();
