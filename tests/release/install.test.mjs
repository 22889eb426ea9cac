// Installs the last commit as a user would. That is a whole release build, so CI leaves it out.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { emptyFolder, expectMainJob, PROGRAM, repository } from "./main-job.mjs";

test("cargo install from a git URL", (context) => {
  const root = emptyFolder(context);
  const source = ["--git", pathToFileURL(repository).href];
  execFileSync("cargo", ["install", "--locked", ...source, "--root", root, "redarg"], { cwd: root });
  expectMainJob(context, join(root, "bin", PROGRAM));
});
