import { join } from "node:path";

const tests = join(import.meta.dirname, "..");
const repository = join(tests, "../..");

export const fixtures = join(tests, "fixtures");
export const output = join(tests, "output");
export const codeServer = join(tests, "node_modules/code-server/out/node/entry.js");
export const vsix = join(repository, "editors/vscode/redarg.vsix");
export const examples = join(repository, "docs/examples");
export const images = join(repository, "docs/images");
