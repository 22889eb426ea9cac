// What `node release/build.mjs` left in dist/ works on its own.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { emptyFolder, expectMainJob, PROGRAM, repository } from "./main-job.mjs";

function built(ending) {
  const dist = join(repository, "dist");
  const file = existsSync(dist) && readdirSync(dist).find((name) => name.endsWith(ending));
  assert.ok(file, `No ${ending} in dist/: run \`node release/build.mjs\`.`);
  return join(dist, file);
}

function expectFiles(folder, files) {
  assert.deepEqual(files.filter((file) => !existsSync(join(folder, file))), []);
}

test("the archive", (context) => {
  const [archive, cwd] = [built(".tar.gz"), emptyFolder(context)];
  execFileSync("tar", ["-xzf", archive], { cwd });
  const folder = join(cwd, basename(archive, ".tar.gz"));
  expectFiles(folder, ["LICENSE", "completions/_redarg", "editors/neovim/redarg.lua", "docs/examples"]);
  expectMainJob(context, join(folder, PROGRAM));
});

// tests/vscode installs the same package in VS Code.
test("the server inside the extension", (context) => {
  const cwd = emptyFolder(context);
  execFileSync("unzip", ["-q", built(".vsix")], { cwd });
  const folder = join(cwd, "extension");
  expectFiles(folder, ["LICENSE.txt", "icon.png", "readme.md", "server/licenses.txt"]);
  expectMainJob(context, join(folder, "server", PROGRAM));
});
