// `node release/build.mjs` leaves this platform's archive and VS Code extension in dist/.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { rustTarget } from "../editors/vscode/scripts/cargo.mjs";
import { extension, repository } from "../editors/vscode/scripts/folders.mjs";
import { buildVsix } from "../editors/vscode/scripts/vsix.mjs";

const dist = join(repository, "dist");
const SHIPPED = ["LICENSE", "README.md", "docs", "editors/emacs", "editors/helix", "editors/neovim"];
const COMPLETIONS = { bash: "redarg.bash", fish: "redarg.fish", powershell: "redarg.ps1", zsh: "_redarg" };

function versionOf(server) {
  const version = execFileSync(server, ["--version"], { encoding: "utf8" }).trim().split(" ")[1];
  const manifest = JSON.parse(readFileSync(join(extension, "package.json"), "utf8"));
  if (manifest.version !== version) {
    throw new Error(`the server has version ${version}, but the extension has ${manifest.version}`);
  }
  return version;
}

/** Gives the file name of the archive, which unpacks into the folder `name`. */
function buildArchive(name, server) {
  const folder = join(dist, name);
  mkdirSync(join(folder, "completions"), { recursive: true });
  cpSync(server, join(folder, basename(server)));
  cpSync(join(dirname(server), "licenses.txt"), join(folder, "third-party-licenses.txt"));
  for (const path of SHIPPED) cpSync(join(repository, path), join(folder, path), { recursive: true });
  for (const [shell, file] of Object.entries(COMPLETIONS)) {
    writeFileSync(join(folder, "completions", file), execFileSync(server, ["completions", shell]));
  }
  execFileSync("tar", ["-czf", `${name}.tar.gz`, name], { cwd: dist });
  rmSync(folder, { recursive: true });
  return `${name}.tar.gz`;
}

function checksum(file) {
  return `${createHash("sha256").update(readFileSync(join(dist, file))).digest("hex")}  ${file}\n`;
}

try {
  rmSync(dist, { recursive: true, force: true });
  const { packagePath, target, server } = await buildVsix();
  const name = `redarg-${versionOf(server)}`;
  const files = [buildArchive(`${name}-${rustTarget()}`, server), `${name}-${target}.vsix`];
  cpSync(packagePath, join(dist, files[1]));
  writeFileSync(join(dist, "SHA256SUMS"), files.map(checksum).join(""));
  for (const file of files) console.log(`Built ${join("dist", file)}`);
} catch (error) {
  console.error(`Could not build the release: ${error.message}`);
  process.exitCode = 1;
}
