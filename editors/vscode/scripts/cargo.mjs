import { spawnSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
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

/** Builds the server into `folder`, beside the licences of its crates. Gives its path. */
export function buildServer(folder) {
  const profile = process.env.REDARG_PROFILE || "release";
  // With `dev`, packaging reuses what `cargo test` has compiled, which takes the same features.
  const targets = profile === "dev" ? "--workspace --tests" : "-p redarg";
  // Cargo says where the program is, wherever CARGO_TARGET_DIR or its configuration put it.
  const build = `build --locked ${targets} --message-format=json-render-diagnostics`;
  const artifact = output("cargo", [...build.split(" "), "--profile", profile])
    .split("\n")
    .filter((line) => line.startsWith("{"))
    .map((line) => JSON.parse(line))
    .find(({ executable, target, profile }) => executable && target.name === "redarg" && !profile.test);
  if (!artifact) throw new Error("cargo built no program named redarg");

  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  const copy = join(folder, basename(artifact.executable));
  copyFileSync(artifact.executable, copy);
  chmodSync(copy, 0o755);
  writeFileSync(join(folder, "licenses.txt"), linkedCrates().map(licence).join("\n\n"));
  return copy;
}

/** The crates of others that the server is built from. */
function linkedCrates() {
  const query = `metadata --locked --format-version 1 --filter-platform ${rustTarget()}`;
  const { packages, resolve } = JSON.parse(output("cargo", query.split(" ")));
  const ids = new Set([packages.find(({ name }) => name === "redarg").id]);
  for (const id of ids) {
    for (const { pkg, dep_kinds } of resolve.nodes.find((node) => node.id === id).deps) {
      if (dep_kinds.some(({ kind }) => kind === null)) ids.add(pkg);
    }
  }
  return packages.filter(({ id, source }) => source && ids.has(id));
}

function licence({ name, version, license, manifest_path }) {
  const folder = dirname(manifest_path);
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), "utf8"));
  return [`== ${name} ${version} (${license}) ==`, ...texts].join("\n\n");
}

export function rustTarget() {
  return process.env.CARGO_BUILD_TARGET || output("rustc", ["-vV"]).match(/^host: (\S+)/m)[1];
}

/** VS Code's name for the platform of the server. Node's own can differ, as under Rosetta. */
export function vsceTarget() {
  const triple = rustTarget();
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
