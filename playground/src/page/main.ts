// Starts the page, and ties its state to the address.
import { byId, copyOnClick, element } from "./dom.js";
import { EXAMPLES } from "./examples.js";
import { fromFragment, toFragment } from "./link.js";
import { Playground } from "./playground.js";

/** Browsers limit how often a page may change its address. */
const SAVE_DELAY_MILLISECONDS = 300;

let saveTimer: number | undefined;
const playground = new Playground(() => {
  showPageProblem(undefined);
  clearTimeout(saveTimer);
  saveTimer = window.setTimeout(() => save().catch(() => undefined), SAVE_DELAY_MILLISECONDS);
});

function showPageProblem(message: string | undefined): void {
  byId("page-problem").replaceChildren(message === undefined ? "" : element("p", { className: "problem" }, message));
}

/** Returns the new address. A state that is too large leaves one with no fragment, which cannot mislead. */
async function save(): Promise<string> {
  clearTimeout(saveTimer);
  const { state } = playground;
  const address = new URL(location.pathname + location.search, location.href);
  try {
    address.hash = await toFragment(state);
    return address.href;
  } finally {
    if (state === playground.state) history.replaceState(null, "", address);
  }
}

async function openAddress(): Promise<void> {
  clearTimeout(saveTimer);
  const { hash } = location;
  const state = hash === "" ? EXAMPLES[0].state : await fromFragment(hash);
  if (hash !== location.hash) return;
  playground.load(state ?? EXAMPLES[0].state);
  showPageProblem(state ? undefined : "This link is damaged or cut short, so the first example is shown instead.");
}

const examples = byId<HTMLSelectElement>("examples");
EXAMPLES.forEach(({ title }, index) => examples.add(new Option(title, `${index}`)));
examples.addEventListener("change", async () => {
  const { state } = EXAMPLES[Number(examples.value)];
  examples.value = "";
  // The example gets its own place in the history, so that Back returns to the user's work.
  await save().catch(() => undefined);
  history.pushState(null, "", await toFragment(state));
  await openAddress();
});

copyOnClick(byId("share"), save, "Copy the address");
copyOnClick(byId("copy-config"), () => byId("config").textContent, "Select it to copy");
window.addEventListener("hashchange", openAddress);
void openAddress();
