// A browser has no disk and no git. This gives VS Code the test's real folder, and its last commit, over HTTP.
const vscode = require("vscode");

function refuse(uri) {
  throw vscode.FileSystemError.NoPermissions(uri);
}

exports.activate = ({ extensionUri }) => {
  async function ask(action, uri, body) {
    const address = `http://${extensionUri.authority}/${action}?${new URLSearchParams({ path: uri.path })}`;
    const response = await fetch(address, { method: "POST", body });
    if (!response.ok) throw vscode.FileSystemError.FileNotFound(uri);
    return response;
  }
  vscode.workspace.registerFileSystemProvider(
    "disk",
    {
      onDidChangeFile: new vscode.EventEmitter().event,
      watch: () => new vscode.Disposable(() => {}),
      stat: async (uri) => (await ask("stat", uri)).json(),
      readDirectory: async (uri) => (await ask("list", uri)).json(),
      readFile: async (uri) => new Uint8Array(await (await ask("read", uri)).arrayBuffer()),
      writeFile: async (uri, bytes) => void (await ask("write", uri, bytes)),
      createDirectory: refuse,
      delete: refuse,
      rename: refuse,
    },
    { isCaseSensitive: true },
  );

  vscode.workspace.registerTextDocumentContentProvider("committed", {
    provideTextDocumentContent: async (uri) => (await ask("committed", uri)).text(),
  });
  const git = vscode.scm.createSourceControl("git", "Git", vscode.workspace.workspaceFolders[0].uri);
  git.quickDiffProvider = { provideOriginalResource: (uri) => uri.with({ scheme: "committed" }) };

  // Lets a test look at the editor through the extension API.
  vscode.commands.registerCommand("test.run", (source, argument) => eval(source)(vscode, argument));
};
