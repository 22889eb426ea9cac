// Builds redarg.vsix for this machine, with the server inside.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { bundleClient } from "./bundle.mjs";
import { buildServer, vsceTarget } from "./cargo.mjs";
import { installDependencies } from "./dependencies.mjs";
import { extension } from "./folders.mjs";

const packagePath = join(extension, "redarg.vsix");

try {
  // A failed build must not leave an older package to be installed or tested.
  rmSync(packagePath, { force: true });
  installDependencies();
  const target = vsceTarget();
  buildServer(join(extension, "server"));
  await bundleClient(join(extension, "dist"));
  const { createVSIX } = await import("@vscode/vsce");
  await createVSIX({
    cwd: extension,
    packagePath,
    target,
    dependencies: false,
    allowMissingRepository: true,
    skipLicense: true,
  });
} catch (error) {
  console.error(`Could not package the extension: ${error.message}`);
  process.exitCode = 1;
}
