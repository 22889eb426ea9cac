import { execSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { extension } from "./folders.mjs";

/** Runs `npm ci`, unless the last install is newer than the lock file. */
export function installDependencies() {
  const modified = (path) => statSync(join(extension, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (modified("node_modules/.package-lock.json") >= modified("package-lock.json")) return;
  // Through a shell, because npm is a batch file on Windows.
  execSync("npm ci --include=dev --no-audit --no-fund", { cwd: extension, stdio: "inherit" });
}
