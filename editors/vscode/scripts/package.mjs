// Builds redarg.vsix for this machine, with the server inside.
import { buildVsix } from "./vsix.mjs";

try {
  await buildVsix();
} catch (error) {
  console.error(`Could not package the extension: ${error.message}`);
  process.exitCode = 1;
}
