import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { launchBrowser, newPage } from "./browser.mjs";
import { CodeServer } from "./code-server.mjs";
import { examples, fixtures, output } from "./paths.mjs";
import { Workbench } from "./workbench.mjs";

const USER_SETTINGS = {
  "breadcrumbs.enabled": false,
  "editor.cursorBlinking": "solid",
  "editor.fontSize": 15,
  "editor.hover.above": false,
  "editor.lightbulb.enabled": "off",
  "editor.matchBrackets": "never",
  "editor.minimap.enabled": false,
  "editor.occurrencesHighlight": "off",
  "editor.padding.top": 12,
  "editor.quickSuggestions": { other: "off" },
  "editor.renderLineHighlight": "none",
  "files.autoSave": "off",
  "security.workspace.trust.startupPrompt": "never",
  "workbench.colorTheme": "Default Light Modern",
  "workbench.startupEditor": "none",
};

/**
 * Gives the tests of one file a fresh VS Code with the extension installed, open on a copy of the
 * fixtures and the example, and on `files`. With `restricted`, that folder is not yet trusted.
 * Returns a `test` whose body gets the `Workbench`.
 */
export function workbenchTests({ workspaceSettings = {}, files = {}, restricted = false } = {}) {
  const server = new CodeServer();
  let root, browser, workbench;

  before(async () => {
    root = mkdtempSync(join(tmpdir(), "redarg-"));
    const folder = join(root, "project");
    cpSync(fixtures, folder, { recursive: true });
    cpSync(join(examples, "orders.trs"), join(folder, "orders.trs"));
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    writeSettings(join(folder, ".vscode"), workspaceSettings);
    writeSettings(join(root, "data/User"), USER_SETTINGS);

    const origin = await server.start(join(root, "data"), { restricted });
    browser = await launchBrowser();
    workbench = new Workbench(await newPage(browser, origin), folder);
    await workbench.load(origin);
  });

  after(async () => {
    await browser?.close();
    await server.stop();
    rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  });

  async function keepEvidence(name) {
    const folder = join(output, name.replaceAll(/\W+/g, "-"));
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "code-server.log"), server.log);
    const logs = join(root, "data/logs");
    if (existsSync(logs)) cpSync(logs, join(folder, "logs"), { recursive: true });
    await workbench?.page.screenshot({ path: join(folder, "failure.png") });
  }

  return (name, body) =>
    test(name, async () => {
      try {
        await body(workbench);
      } catch (error) {
        await keepEvidence(name).catch(console.error);
        throw error;
      }
    });
}

function writeSettings(folder, settings) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "settings.json"), JSON.stringify(settings));
}
