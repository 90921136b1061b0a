// The form fields that each stand for one key of the state.
import { byId } from "./dom.js";
import { MAX_INDENT, type State } from "./link.js";

/** Returns the function that makes the fields show a state. */
export function connectControls(onChange: (change: Partial<State>) => void): (state: State) => void {
  const [style, indent, view] = ["style", "indent", "view"].map((id) => byId<HTMLSelectElement>(id));
  const [width, reflow] = ["width", "reflow"].map((id) => byId<HTMLInputElement>(id));
  for (let spaces = 1; spaces <= MAX_INDENT; spaces++) indent.add(new Option(`${spaces}`));
  indent.add(new Option("tab"));

  style.oninput = () => onChange({ style: style.value as State["style"] });
  indent.oninput = () => onChange({ indent: indent.value === "tab" ? "tab" : Number(indent.value) });
  view.oninput = () => onChange({ view: view.value as State["view"] });
  reflow.oninput = () => onChange({ reflow: reflow.checked });
  width.oninput = () => {
    if (width.validity.valid) onChange({ lineWidth: width.value === "" ? "off" : width.valueAsNumber });
  };

  return (state) => {
    style.value = state.style;
    indent.value = `${state.indent}`;
    view.value = state.view;
    reflow.checked = state.reflow;
    width.value = state.lineWidth === "off" ? "" : `${state.lineWidth}`;
  };
}
