import * as vscode from "vscode";

/** The settings that the server reads, in the shape that it expects. */
export interface AnalysisSettings {
  assume: string[];
  semantics: string;
  include: string[];
  maudeLibrary?: string;
}

export function analysisSettings(): AnalysisSettings {
  return {
    assume: strings("assume"),
    semantics: text("semantics") ?? "eval",
    include: strings("include"),
    maudeLibrary: text("maudeLibrary"),
  };
}

export function configuredServerPath(): string | undefined {
  return text("server.path");
}

export function servesHaskell(): boolean {
  return setting("haskell") === true;
}

function text(key: string): string | undefined {
  const value = setting(key);
  return typeof value === "string" && value.trim() !== "" ? value.trim() : undefined;
}

function strings(key: string): string[] {
  const value = setting(key);
  return Array.isArray(value) ? value.filter((item) => typeof item === "string") : [];
}

/** VS Code underlines a setting of the wrong type, but hands it over all the same. */
function setting(key: string): unknown {
  return vscode.workspace.getConfiguration("redarg").get(key);
}
