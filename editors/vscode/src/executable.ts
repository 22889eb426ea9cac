import { execFile } from "node:child_process";
import { constants, existsSync } from "node:fs";
import { access, chmod } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import type { Executable } from "vscode-languageclient/node";
import { configuredServerPath } from "./settings";

const TRIAL_RUN_TIMEOUT_MS = 60_000;

/**
 * Chooses the server, and runs it once. The language client reports a program that cannot run as a
 * lost connection, which names neither the program nor the cause.
 */
export async function findExecutable(extensionPath: string): Promise<Executable> {
  const { command, origin } = await choose(extensionPath);
  // The default is the workspace folder, where Windows would look for `redarg` before PATH.
  const cwd = extensionPath;
  const trial = promisify(execFile)(command, ["--version"], { cwd, timeout: TRIAL_RUN_TIMEOUT_MS });
  const { stdout } = await trial.catch((error: unknown) => {
    throw new Error(`"${command}" (${origin}) ${describe(error)}`, { cause: error });
  });
  if (!stdout.startsWith("redarg ")) throw new Error(`"${command}" (${origin}) is not redarg.`);
  return { command, args: ["lsp"], options: { cwd } };
}

async function choose(extensionPath: string): Promise<{ command: string; origin: string }> {
  const configured = configuredServerPath();
  if (configured !== undefined) {
    return { command: configured, origin: "from the setting redarg.server.path" };
  }
  const name = process.platform === "win32" ? "redarg.exe" : "redarg";
  const bundled = join(extensionPath, "server", name);
  if (!existsSync(bundled)) {
    return { command: name, origin: "looked up on PATH, as this extension holds no server" };
  }
  // Not every tool that unpacks a .vsix keeps file modes.
  await access(bundled, constants.X_OK).catch(() => chmod(bundled, 0o755));
  return { command: bundled, origin: "bundled with this extension" };
}

function describe(error: unknown): string {
  const { code, stderr } = error as { code?: unknown; stderr?: string };
  if (code === "ENOENT") return "was not found.";
  if (code === "EACCES") return "is not executable.";
  return `failed: ${stderr?.trim() || String(error)}`;
}
