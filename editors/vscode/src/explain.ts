// Lists the rules behind the space at the cursor, as `--explain` does. Picking one opens its query.
import { Range, type TextEditor, window } from "vscode";
import { withFormatter } from "../../../src/api/formatter-cache.js";
import type { Core } from "./core.js";
import { corePosition } from "./positions.js";
import type { Problems } from "./problems.js";

/** A list shows `$(name)` as an icon. */
function withoutIcons(text: string): string {
  return text.replace(/\$\([\w~-]+\)/g, "\\$&");
}

export async function explainAtCursor(editor: TextEditor, core: Core, problems: Problems): Promise<void> {
  const { document } = editor;
  const text = document.getText();
  const position = corePosition(document, editor.selection.active);
  try {
    const { token, outcome, reasons } = await core.run(document, (config) =>
      withFormatter(config, (formatter) => formatter.explanation(text, position)),
    );
    const items = reasons.map(({ name, file, line, effect }) => {
      const uri = core.uriOf(file, document);
      return {
        label: withoutIcons(name ?? "A rule without a name"),
        description: withoutIcons(`${effect} (${uri.path.split("/").at(-1)}:${line})`),
        open: () => window.showTextDocument(uri, { selection: new Range(line - 1, 0, line - 1, 0) }),
      };
    });
    const choices = items.length > 0 ? items : [{ label: "No rule applies here", open: undefined }];
    const choice = await window.showQuickPick<{ label: string; open?: () => unknown }>(choices, {
      title: `Before ${token.quoted}: ${outcome}`,
      placeHolder: "Pick a rule to open it",
    });
    await choice?.open?.();
  } catch (error) {
    problems.report(document, error, "a command");
  }
}
