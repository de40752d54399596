// The workbench: what the form, the history, the gallery and files do to each other.

import { explain } from "./api.js";
import { button, copy, find, html } from "./dom.js";
import { textOf } from "./files.js";
import { draft, mark, restore, retype, typed } from "./form.js";
import { advance, amend, entry, link, maxLink, storeDraft, storedDraft } from "./history.js";
import { clear, isStale, markStale, run, stop } from "./result.js";

const form = find("question", HTMLFormElement);
const input = find("input", HTMLTextAreaElement);
const gallery = find("gallery", HTMLSelectElement);
const chooser = find("file", HTMLInputElement);
const about = find("about", HTMLElement);

function forgetExample() {
  gallery.value = "";
  about.hidden = true;
}

function edited() {
  forgetExample();
  storeDraft(draft());
  markStale();
}

function compute() {
  const { asked } = entry();
  if (!asked || link(asked) !== link(typed())) {
    storeDraft(null); // it lives on as the next question
    advance(typed());
  }
  amend({ lifted: undefined });
  storeDraft(draft());
  run(typed());
}

/** Shows the entry of the history that the page has come to. */
function arrive() {
  const { asked, lifted } = entry();
  forgetExample();
  restore(asked ?? {});
  // The form's own spelling takes the link's place, or the way back would lead through it again.
  const spelt = asked && typed();
  amend({ asked: spelt });
  restore(storedDraft() ?? spelt ?? {});
  if (spelt) run(spelt, lifted);
  else clear();
}

/** Puts a file into the editor, or into the box that it was dropped on. @type {(files: FileList, target?: EventTarget | null) => Promise<void>} */
async function open(files, target) {
  if (files.length !== 1) return mark({ kind: "input", message: "Open one file at a time." });
  try {
    const text = await textOf(files[0]);
    advance(entry().asked);
    retype(target instanceof HTMLTextAreaElement ? target : input, text);
    edited();
  } catch (error) {
    mark(explain(error));
  }
}

async function loadGallery() {
  /** @type {{source: string, examples: Example[]}[]} */
  const groups = await (await fetch("gallery.json")).json();
  const examples = groups.flatMap((group) => group.examples);
  gallery.append(...groups.map((group) =>
    html("optgroup", { label: group.source }, ...group.examples.map((example) => html("option", { value: examples.indexOf(example) }, example.title)))));
  /** @param {Example} example */
  function choose(example) {
    advance(undefined);
    retype(input, example.typed.input);
    restore(example.typed);
    amend({ asked: typed() });
    compute();
    gallery.value = String(examples.indexOf(example));
    about.hidden = false;
    about.textContent = example.about;
  }
  gallery.addEventListener("change", () => (gallery.value === "" ? forgetExample() : choose(examples[Number(gallery.value)])));
  find("welcome", HTMLElement).append(...groups.flatMap((group) => [
    html("h3", {}, group.source),
    html("div", { class: "row" }, ...group.examples.map((example) => button(example.title, () => {
      choose(example);
      find("result", HTMLElement).focus({ preventScroll: true });
    }))),
  ]));
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  compute();
});
// A new question has its boxes only once it has changed.
for (const kind of ["input", "change"]) {
  form.addEventListener(kind, ({ target }) => {
    if (target !== gallery && target !== chooser && (kind === "change") === (target instanceof HTMLSelectElement)) edited();
  });
}
find("link", HTMLButtonElement).addEventListener("click", () => {
  const { lifted } = entry();
  const address = link({ ...typed(), ...(lifted && !isStale() ? { lifted } : {}) });
  if (address.length > maxLink) mark({ kind: "limit", message: "The input is too long for a link. Send it as a file." });
  else copy(new URL(address, location.href).href, find("link", HTMLButtonElement));
});
find("open", HTMLElement).addEventListener("click", () => chooser.click());
chooser.addEventListener("change", async () => {
  if (chooser.files?.length) await open(chooser.files);
  chooser.value = "";
});
addEventListener("dragover", (event) => {
  if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
});
addEventListener("drop", (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  open(event.dataTransfer.files, event.target);
});
find("cancel", HTMLElement).addEventListener("click", stop);
addEventListener("keydown", (event) => {
  if (event.key === "Escape") stop();
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  (document.activeElement?.closest("form") ?? form).requestSubmit();
});
addEventListener("popstate", arrive);
addEventListener("pagehide", stop);
arrive();
loadGallery();
