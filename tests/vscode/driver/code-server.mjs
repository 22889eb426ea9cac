import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { isInstalled } from "../scripts/stamp.mjs";
import { eventually, PATIENCE_MS } from "./eventually.mjs";
import { codeServer, vsix } from "./paths.mjs";

/** A VS Code server on a free local port, which keeps all of its state in the folder `data`. */
export class CodeServer {
  log = "";
  #process;

  /** Installs the extension, starts serving, and gives the origin. */
  async start(data, { restricted }) {
    assert.ok(isInstalled(), "No workbench: run `npm --prefix tests/vscode run setup`.");
    assert.ok(existsSync(vsix), "No redarg.vsix: run `npm --prefix editors/vscode run package`.");
    const command = [
      codeServer,
      `--config=${join(data, "config.yaml")}`,
      `--user-data-dir=${data}`,
      `--extensions-dir=${join(data, "extensions")}`,
    ];
    const env = { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: data };
    // Each would override the address, or hand the command to the editor that runs these tests.
    for (const name of ["PORT", "CODE_SERVER_HOST", "VSCODE_IPC_HOOK_CLI"]) delete env[name];

    execFileSync(process.execPath, [...command, `--install-extension=${vsix}`], {
      env,
      timeout: PATIENCE_MS,
    });
    const options = [
      "--auth=none",
      "--bind-addr=127.0.0.1:0",
      "--disable-proxy",
      "--disable-telemetry",
      "--disable-update-check",
      ...(restricted ? [] : ["--disable-workspace-trust"]),
    ];
    // A process group of its own, so that `stop` also ends the extension host and redarg.
    this.#process = spawn(process.execPath, [...command, ...options], { env, detached: true });
    for (const stream of [this.#process.stdout, this.#process.stderr]) {
      stream.on("data", (chunk) => (this.log += chunk));
    }
    // That group does not get the terminal's Ctrl+C.
    for (const signal of ["SIGINT", "SIGTERM"]) {
      process.once(signal, () => this.stop().finally(() => process.exit(1)));
    }
    return eventually(() => {
      const listening = this.log.match(/listening on (http:\/\/127\.0\.0\.1:\d+)\//);
      assert.ok(listening, `code-server did not start:\n${this.log}`);
      return listening[1];
    });
  }

  async stop() {
    if (this.#process?.exitCode !== null || this.#process.signalCode !== null) return;
    const exited = once(this.#process, "exit");
    process.kill(-this.#process.pid, "SIGKILL");
    await exited;
  }
}
