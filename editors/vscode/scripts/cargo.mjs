import { spawnSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdirSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { repository } from "./folders.mjs";

const SYSTEMS = [
  [/windows/, "win32"],
  [/darwin/, "darwin"],
  [/linux-musl/, "alpine"],
  [/linux/, "linux"],
];
const PROCESSORS = [
  [/^x86_64/, "x64"],
  [/^aarch64/, "arm64"],
  [/^armv7/, "armhf"],
];

/** Builds the server, and leaves it as the only file of `folder`. */
export function buildServer(folder) {
  // With `dev`, packaging reuses what `cargo test` has compiled.
  const profile = process.env.REDARG_PROFILE || "release";
  // Cargo says where the program is, wherever CARGO_TARGET_DIR or its configuration put it.
  const build = "build --locked -p redarg --message-format=json-render-diagnostics";
  const artifact = output("cargo", [...build.split(" "), "--profile", profile])
    .split("\n")
    .filter((line) => line.startsWith("{"))
    .map((line) => JSON.parse(line))
    .find((message) => message.executable && message.target.name === "redarg");
  if (!artifact) throw new Error("cargo built no program named redarg");

  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  const copy = join(folder, basename(artifact.executable));
  copyFileSync(artifact.executable, copy);
  chmodSync(copy, 0o755);
}

/** VS Code's name for the platform of the server. Node's own can differ, as under Rosetta. */
export function vsceTarget() {
  const triple = process.env.CARGO_BUILD_TARGET || output("rustc", ["-vV"]).match(/^host: (\S+)/m)[1];
  const names = [SYSTEMS, PROCESSORS].map(
    (table) => table.find(([pattern]) => pattern.test(triple))?.[1],
  );
  if (names.includes(undefined)) throw new Error(`VS Code has no platform for ${triple}`);
  return names.join("-");
}

function output(program, args) {
  const { error, status, stdout } = spawnSync(program, args, {
    cwd: repository,
    encoding: "utf8",
    maxBuffer: Infinity,
    stdio: ["ignore", "pipe", "inherit"],
  });
  if (error?.code === "ENOENT") throw new Error(`${program} is not on PATH; see https://rustup.rs`);
  if (error) throw error;
  if (status !== 0) throw new Error(`${program} ${args[0]} failed`);
  return stdout;
}
