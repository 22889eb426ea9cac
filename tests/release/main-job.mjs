import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const repository = join(import.meta.dirname, "../..");
export const PROGRAM = process.platform === "win32" ? "redarg.exe" : "redarg";

// Maude and Curry need a library, which has to come from inside the program.
const FILES = [
  ["a.trs", "(VAR x y) (RULES f(x, y) -> s(x))", "(VAR x y) (RULES f(x) -> s(x))"],
  ["A.curry", "f x y = x + 1\n", "f x = x + 1\n"],
  [
    "a.maude",
    "fmod A is pr NAT . op f : Nat Nat -> Nat . eq f(X:Nat, Y:Nat) = X:Nat + 1 . endfm",
    "fmod A is pr NAT . op f : Nat -> Nat . eq f(X:Nat) = X:Nat + 1 . endfm",
  ],
];

/** An empty folder outside the checkout, which lasts as long as the test `context`. */
export function emptyFolder(context) {
  const folder = mkdtempSync(join(tmpdir(), "redarg-"));
  context.after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** `redarg` finds and erases an argument in three languages, with no environment to lean on. */
export function expectMainJob(context, redarg) {
  const cwd = emptyFolder(context);
  const run = (...args) => spawnSync(redarg, args, { cwd, env: {}, encoding: "utf8" });
  for (const [name, text] of FILES) writeFileSync(join(cwd, name), text);
  const check = run("check", ".");
  assert.ifError(check.error);
  assert.match(check.stdout, /^3 unused arguments in 3 files$/m);
  assert.equal(run("erase", "--write", ".").status, 0);
  for (const [name, , erased] of FILES) assert.equal(readFileSync(join(cwd, name), "utf8"), erased);
}
