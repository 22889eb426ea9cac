import { readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { extension } from "./folders.mjs";

/** Bundles the client into `folder`, beside the licences of the packages that end up in it. */
export async function bundleClient(folder) {
  // Imported late: in a fresh clone it is only installed once packaging has begun.
  const { build } = await import("esbuild");
  rmSync(folder, { recursive: true, force: true });
  const { metafile } = await build({
    absWorkingDir: extension,
    entryPoints: ["src/extension.ts"],
    outdir: folder,
    bundle: true,
    minify: true,
    keepNames: true,
    metafile: true,
    platform: "node",
    target: "node20",
    external: ["vscode"],
  });
  const packages = Object.keys(metafile.inputs).flatMap(
    (input) => input.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? [],
  );
  writeFileSync(join(folder, "licenses.txt"), [...new Set(packages)].map(licence).join("\n\n"));
}

function licence(packageFolder) {
  const folder = join(extension, packageFolder);
  const name = packageFolder.split("node_modules/").at(-1);
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`the bundled package ${name} has no licence file`);
  return `== ${name} ==\n\n${readFileSync(join(folder, file), "utf8")}`;
}
