import * as vscode from "vscode";
import {
  DidChangeConfigurationNotification,
  LanguageClient,
  RevealOutputChannelOn,
  type LanguageClientOptions,
} from "vscode-languageclient/node";
import { findExecutable } from "./executable";
import { analysisSettings, servesHaskell } from "./settings";

const LANGUAGES = ["trs", "ari", "rec", "maude", "curry", "lcurry"];
// Without a Haskell extension, VS Code takes a `.hs` file for plain text.
const HASKELL = [{ language: "haskell" }, { pattern: "**/*.hs" }];
const SCHEMES = ["file", "untitled"];

/** The life of the server process. Requests take turns, so that there are never two servers. */
export class Server {
  private client: LanguageClient | undefined;
  private queue = Promise.resolve();

  constructor(
    private readonly extensionPath: string,
    private readonly output: vscode.OutputChannel,
  ) {}

  restart(): Promise<void> {
    void this.stop();
    return this.enqueue(async () => {
      try {
        const executable = await findExecutable(this.extensionPath);
        this.output.appendLine(`Starting ${executable.command}`);
        const client = new LanguageClient("redarg", "redarg", executable, this.clientOptions());
        await client.start();
        this.client = client;
      } catch (error) {
        // Not awaited: the message may stay open for ever, and must not hold up the next restart.
        void this.reportFailedStart(error);
      }
    });
  }

  stop(): Promise<void> {
    return this.enqueue(async () => {
      const client = this.client;
      this.client = undefined;
      await client?.dispose();
    });
  }

  sendSettings(): Promise<void> {
    return this.enqueue(async () => {
      await this.client?.sendNotification(DidChangeConfigurationNotification.type, {
        settings: { redarg: analysisSettings() },
      });
    });
  }

  private enqueue(task: () => Promise<void>): Promise<void> {
    this.queue = this.queue.then(task).catch((error: unknown) => {
      this.output.appendLine(String(error));
    });
    return this.queue;
  }

  private clientOptions(): LanguageClientOptions {
    const filters = [
      ...LANGUAGES.map((language) => ({ language })),
      ...(servesHaskell() ? HASKELL : []),
    ];
    return {
      documentSelector: filters.flatMap((filter) =>
        SCHEMES.map((scheme) => ({ ...filter, scheme })),
      ),
      // A function, so that a server restarted after a crash gets the current settings.
      initializationOptions: analysisSettings,
      // Hovers quote the file, and trusted Markdown would let its text link to commands.
      markdown: { isTrusted: false, supportHtml: false },
      outputChannel: this.output,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
    };
  }

  private async reportFailedStart(error: unknown): Promise<void> {
    const cause = error instanceof Error ? error.message : String(error);
    const message = `The redarg server could not start: ${cause}`;
    this.output.appendLine(message);
    const choice = await vscode.window.showErrorMessage(message, "Open Settings", "Show Log");
    if (choice === "Open Settings") {
      await vscode.commands.executeCommand("workbench.action.openSettings", "redarg.server.path");
    } else if (choice === "Show Log") {
      this.output.show();
    }
  }
}
