import * as vscode from "vscode";

const SERVER_KEYS = ["assume", "semantics", "missingCases", "overlaps", "include", "maudeLibrary"];

/**
 * The settings for the server, which also reports those that are wrong. One that the user has not
 * set is left out, as its default would override the workspace's redarg.toml.
 */
export function analysisSettings(): Record<string, unknown> {
  const chosen = SERVER_KEYS.filter(isSet).map((key) => [key, setting(key)] as const);
  return { ...Object.fromEntries(chosen), isolated: !vscode.workspace.isTrusted };
}

export function configuredServerPath(): string | undefined {
  const path = setting("server.path");
  return typeof path === "string" && path.trim() !== "" ? path.trim() : undefined;
}

export function servesHaskell(): boolean {
  return setting("haskell") === true;
}

function isSet(key: string): boolean {
  const levels = vscode.workspace.getConfiguration("redarg").inspect(key);
  return levels?.globalValue !== undefined || levels?.workspaceValue !== undefined;
}

/** VS Code underlines a setting of the wrong type, but hands it over all the same. */
function setting(key: string): unknown {
  return vscode.workspace.getConfiguration("redarg").get(key);
}
