export { startLanguageServer } from "../lsp/server.js";
