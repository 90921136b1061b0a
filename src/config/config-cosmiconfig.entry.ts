// The explorer is made directly, because cosmiconfigSync() first runs .config/config.js from the working folder.
import * as explorers from "cosmiconfig/dist/ExplorerSync.js";
import type { OptionsSync, PublicExplorerSync } from "cosmiconfig";

type ExplorerClass = new (options: Partial<OptionsSync>) => Pick<PublicExplorerSync, "search" | "load">;

// The package ships no declaration of this class.
export const { ExplorerSync } = explorers as unknown as { ExplorerSync: ExplorerClass };
