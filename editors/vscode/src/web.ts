// The entry for a browser, where every file comes through VS Code.
import { commands, type ExtensionContext, languages, window, workspace } from "vscode";
import { BUILT_IN_SCHEME, Core, type Machine } from "./core.js";
import { explainAtCursor } from "./explain.js";
import { Formatting } from "./formatting.js";
import { NICKEL } from "./positions.js";
import { Problems } from "./problems.js";
import { TREE_SCHEME, TreeDocuments } from "./tree.js";

export function activate(context: ExtensionContext): void {
  start(context, undefined);
}

/** Waits for nothing: a file that is saved before the formatter is registered stays unformatted. */
export function start(context: ExtensionContext, machine: Machine | undefined): void {
  const log = window.createOutputChannel("ncl-fmt", { log: true });
  const core = new Core(context.extensionUri, machine, (message) => log.info(message));
  const problems = new Problems(core, log);
  const formatting = new Formatting(core, problems);
  const trees = new TreeDocuments(core, problems);
  context.subscriptions.push(
    log,
    problems,
    formatting,
    trees,
    languages.registerDocumentFormattingEditProvider(NICKEL, formatting),
    languages.registerDocumentRangeFormattingEditProvider(NICKEL, formatting),
    workspace.registerTextDocumentContentProvider(TREE_SCHEME, trees),
    workspace.registerTextDocumentContentProvider(BUILT_IN_SCHEME, {
      provideTextDocumentContent: (uri) => core.builtInQuery(uri),
    }),
    commands.registerTextEditorCommand("ncl-fmt.explain", (editor) => void explainAtCursor(editor, core, problems)),
    commands.registerTextEditorCommand("ncl-fmt.showTree", (editor) => void trees.show(editor)),
    commands.registerCommand("ncl-fmt.showLog", () => log.show()),
  );
}
