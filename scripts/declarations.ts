// Writes dist/types: the declarations of the exported modules and of what those mention, and no others.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, posix, relative, sep } from "node:path";
import ts from "typescript";
import { BROWSER_LIBRARY, LIBRARIES } from "./entry-points.js";

const sources = [...Object.values(LIBRARIES), BROWSER_LIBRARY];
const { options } = ts.parseJsonConfigFileContent(
  ts.readConfigFile("tsconfig.json", ts.sys.readFile).config,
  ts.sys,
  ".",
);
const program = ts.createProgram(sources, {
  ...options,
  noEmit: false,
  declaration: true,
  emitDeclarationOnly: true,
  noCheck: true,
  stripInternal: true,
  rootDir: ".",
  outDir: "dist/types",
});

const needed = new Set(sources);
for (const source of needed) {
  program.emit(program.getSourceFile(source), (path, text) => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    const folder = relative("dist/types", dirname(path)).replaceAll(sep, "/");
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (fileName.startsWith(".")) needed.add(posix.join(folder, fileName).replace(/\.js$/, ".ts"));
    }
  });
}
