// Installs code-server, the npm package that holds the VS Code workbench and extension host.
// Does nothing when the last complete run had the same lock file, script and Node.
import { execSync } from "node:child_process";
import { existsSync, realpathSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { isInstalled, stamp, stampFile } from "./stamp.mjs";

const tests = dirname(import.meta.dirname);
const workbench = join(tests, "node_modules/code-server/lib/vscode");

// `npm --prefix` exports its prefix, which would redirect the installs in other folders.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_config_(local_)?prefix$/i.test(name)),
);
// With Node's own headers, node-gyp downloads none.
const nodeFolder = dirname(dirname(realpathSync(process.execPath)));
if (existsSync(join(nodeFolder, "include/node/node.h"))) env.npm_config_nodedir ??= nodeFolder;

function npm(cwd, command) {
  console.log(`npm ${command}`);
  execSync(`npm ${command} --no-audit --no-fund --loglevel=error`, { cwd, env, stdio: "inherit" });
}

if (isInstalled()) {
  console.log("The workbench is already installed.");
} else {
  npm(tests, "ci --include=dev --ignore-scripts");
  npm(workbench, "install --omit=dev --ignore-scripts");
  npm(join(workbench, "extensions"), "install --omit=dev --ignore-scripts");
  npm(tests, "rebuild argon2 --ignore-scripts=false");
  npm(workbench, "rebuild @vscode/spdlog native-watchdog --ignore-scripts=false");
  writeFileSync(stampFile, stamp());
}
