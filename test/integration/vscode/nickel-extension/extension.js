// Stands in for Nickel's own extension, which needs a native server: it declares the same language, and a formatter.
const vscode = require("vscode");

exports.activate = () => {
  vscode.languages.registerDocumentFormattingEditProvider("nickel", {
    provideDocumentFormattingEdits: () => [
      vscode.TextEdit.insert(new vscode.Position(0, 0), "# the other formatter\n"),
    ],
  });
};
