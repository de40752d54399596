// Each entry of the browser's history holds the question that was asked there, and has a draft: what was typed since.
// Drafts are in the tab's storage, since browsers limit how often an entry may be rewritten.

/** Browsers refuse or cut a far longer address. */
export const maxLink = 200000;

/** @param {Typed} typed */
export const link = (typed) => `#${new URLSearchParams(typed)}`;

/** @type {(method: "pushState" | "replaceState", entry: Entry) => void} */
function write(method, entry) {
  const address = entry.asked ? link({ ...entry.asked, ...(entry.lifted ? { lifted: entry.lifted } : {}) }) : "";
  history[method](entry, "", location.pathname + (address.length <= maxLink ? address : ""));
}

const newId = () => `draft-${Math.random()}`;

/** Returns the current entry, which for a link that was just followed is made from the address. @returns {Entry} */
export function entry() {
  if (!history.state?.id) {
    const { lifted, ...linked } = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
    history.replaceState({ id: newId(), asked: linked.input ? linked : undefined, lifted }, "");
  }
  return history.state;
}

/** @param {Partial<Entry>} change */
export const amend = (change) => write("replaceState", { ...entry(), ...change });

/** Goes on to a new entry. The old one keeps its draft. @param {Typed | undefined} asked */
export const advance = (asked) => write("pushState", { id: newId(), asked });

/** The drafts of this visit, which the storage may have had no room for. @type {Map<string, Typed | null>} */
const drafts = new Map();

/** @returns {Typed | null} */
export function storedDraft() {
  const { id } = entry();
  try {
    return drafts.has(id) ? (drafts.get(id) ?? null) : JSON.parse(sessionStorage.getItem(id) ?? "null");
  } catch {
    return null; // the storage is switched off
  }
}

/** Keeps the current entry's draft, or with null drops it. @param {Typed | null} draft */
export function storeDraft(draft) {
  const { id } = entry();
  drafts.set(id, draft);
  try {
    sessionStorage.removeItem(id);
    sessionStorage.setItem(id, JSON.stringify(draft));
    unstored.delete(id);
  } catch {
    unstored.add(id);
  }
}

/** @type {Set<string>} */
const unstored = new Set();

// Where a reload would lose a draft, the browser asks first.
addEventListener("beforeunload", (event) => {
  if ([...unstored].some((id) => drafts.get(id))) event.preventDefault();
});
