// The form fields that each stand for one key of the state.
import { BUILT_IN_STYLES } from "../../../src/core/format/query-files.js";
import { MAX_INDENT, NEWEST_EDITION } from "../../../src/core/format/settings.js";
import { byId } from "./dom.js";
import type { State } from "./link.js";

/** Returns the function that makes the fields show a state. */
export function connectControls(onChange: (change: Partial<State>) => void): (state: State) => void {
  const [style, edition, indent, view] = ["style", "edition", "indent", "view"].map((id) =>
    byId<HTMLSelectElement>(id),
  );
  const [width, reflow] = ["width", "reflow"].map((id) => byId<HTMLInputElement>(id));
  for (const name of BUILT_IN_STYLES.keys()) style.add(new Option(name));
  for (let number = 1; number <= NEWEST_EDITION; number++) edition.add(new Option(`${number}`));
  for (let spaces = 1; spaces <= MAX_INDENT; spaces++) indent.add(new Option(`${spaces}`));
  indent.add(new Option("tab"));

  style.oninput = () => onChange({ style: style.value });
  edition.oninput = () => onChange({ edition: Number(edition.value) });
  indent.oninput = () => onChange({ indent: indent.value === "tab" ? "tab" : Number(indent.value) });
  view.oninput = () => onChange({ view: view.value as State["view"] });
  reflow.oninput = () => onChange({ reflow: reflow.checked });
  width.oninput = () => {
    if (width.validity.valid) onChange({ lineWidth: width.value === "" ? "off" : width.valueAsNumber });
  };

  return (state) => {
    style.value = state.style;
    edition.value = `${state.edition}`;
    indent.value = `${state.indent}`;
    view.value = state.view;
    reflow.checked = state.reflow;
    width.value = state.lineWidth === "off" ? "" : `${state.lineWidth}`;
  };
}
