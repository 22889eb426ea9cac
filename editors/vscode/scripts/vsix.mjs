import { copyFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { bundleClient } from "./bundle.mjs";
import { buildServer, vsceTarget } from "./cargo.mjs";
import { installDependencies } from "./dependencies.mjs";
import { extension, repository } from "./folders.mjs";

/** Builds redarg.vsix for this machine. Gives its path, its platform and the server inside it. */
export async function buildVsix() {
  const packagePath = join(extension, "redarg.vsix");
  // A failed build must not leave an older package to be installed or tested.
  rmSync(packagePath, { force: true });
  installDependencies();
  const target = vsceTarget();
  const server = buildServer(join(extension, "server"));
  await bundleClient(join(extension, "dist"));
  copyFileSync(join(repository, "LICENSE"), join(extension, "LICENSE"));
  const { createVSIX } = await import("@vscode/vsce");
  await createVSIX({
    cwd: extension,
    packagePath,
    target,
    dependencies: false,
    allowMissingRepository: true,
  });
  return { packagePath, target, server };
}
