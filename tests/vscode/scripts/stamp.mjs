// Tells a finished set-up from a missing, interrupted or outdated one.
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";

export const stampFile = new URL("../node_modules/.workbench-installed", import.meta.url);

export function stamp() {
  const hash = createHash("sha256").update(process.version);
  for (const input of ["../package-lock.json", "setup.mjs"]) {
    hash.update(readFileSync(new URL(input, import.meta.url)));
  }
  return hash.digest("hex");
}

export function isInstalled() {
  return existsSync(stampFile) && readFileSync(stampFile, "utf8") === stamp();
}
