import * as vscode from "vscode";
import { Server } from "./server";
import { configuredServerPath, servesHaskell } from "./settings";

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const output = vscode.window.createOutputChannel("redarg");
  const created = new Server(context.extensionPath, output);
  server = created;
  let serverPath = configuredServerPath();
  let haskell = servesHaskell();
  context.subscriptions.push(
    output,
    vscode.commands.registerCommand("redarg.restartServer", () => created.restart()),
    vscode.workspace.onDidGrantWorkspaceTrust(() => created.sendSettings()),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      // `affectsConfiguration` also reports a path in the workspace's settings, which has no effect.
      if (configuredServerPath() !== serverPath || servesHaskell() !== haskell) {
        serverPath = configuredServerPath();
        haskell = servesHaskell();
        await created.restart();
      } else if (change.affectsConfiguration("redarg")) {
        await created.sendSettings();
      }
    }),
  );
  await created.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
