import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "./eventually.mjs";
import { Screen } from "./screen.mjs";

/** A widget that opened before its contents were ready is opened again after this long. */
const RETRY = { timeout: 5_000 };

/** What a user does in VS Code. `screen` is what they see. */
export class Workbench {
  #folder;

  constructor(page, folder) {
    this.page = page;
    this.screen = new Screen(page);
    this.#folder = folder;
  }

  async load(origin) {
    await this.page.goto(`${origin}/?folder=${encodeURIComponent(this.#folder)}`);
    await this.page.getByRole("treeitem", { name: "orders.trs" }).waitFor();
  }

  /** Through the Explorer: Quick Open needs ripgrep to find files, and npm does not carry it. */
  async open(file) {
    await this.press("Escape");
    await this.page.getByRole("treeitem", { name: file }).dblclick();
    await this.editorOf(file);
  }

  /** Waits until the editor of `file` has the keyboard. */
  async editorOf(file) {
    await this.page.locator(`.monaco-editor.focused[data-uri$="${file}"]`).waitFor();
  }

  run(command) {
    return this.pick(`>${command}`, command);
  }

  /** Types `query` into Quick Open, and chooses the entry that holds `label`. */
  async pick(query, label) {
    const widget = this.page.locator(".quick-input-widget");
    await eventually(async () => {
      await this.press("Escape");
      await this.press("ControlOrMeta+P");
      await widget.locator(".quick-input-box input").fill(query, RETRY);
      await widget.locator(".monaco-list-row", { hasText: label }).first().waitFor(RETRY);
    });
    await this.choose(label);
  }

  /** Chooses from the list that is open. */
  choose(label) {
    return this.page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first().click();
  }

  /** Puts the cursor where `marked`, a piece of the saved `file`, has its `^`. */
  async goTo(file, marked) {
    const [line, column] = this.#place(file, marked);
    await this.pick(`:${line}:${column}`, `Go to line ${line} and character ${column}`);
    await this.editorOf(file);
  }

  async expectCursor(file, marked) {
    await this.editorOf(file);
    await this.screen.expectCursor(...this.#place(file, marked));
  }

  #place(file, marked) {
    const text = this.read(file);
    const start = text.indexOf(marked.replace("^", ""));
    assert.notEqual(start, -1, `${file} does not contain ${marked}`);
    const lines = text.slice(0, start + marked.indexOf("^")).split("\n");
    return [lines.length, lines.at(-1).length + 1];
  }

  /** Opens the hover at the cursor, and gives the server's text without the diagnostics'. */
  hover() {
    return eventually(async () => {
      await this.press("Escape");
      await this.press("ControlOrMeta+K");
      await this.press("ControlOrMeta+I");
      const markdown = this.screen.hover.locator(".markdown-hover", { hasNotText: "Loading..." });
      return markdown.first().innerText(RETRY);
    });
  }

  /** Opens the menu of fixes at the cursor, which must offer `title`. */
  showFixes(title) {
    return eventually(async () => {
      await this.press("Escape");
      await this.press("ControlOrMeta+.");
      await this.screen.fixes.locator(".monaco-list-row", { hasText: title }).waitFor(RETRY);
    });
  }

  async quickFix(title) {
    await this.showFixes(title);
    // The menu ignores the mouse until it has moved.
    await eventually(async () => {
      const focused = await this.screen.fixes.locator(".monaco-list-row.focused").innerText(RETRY);
      if (!focused.includes(title)) await this.press("ArrowDown");
      assert.ok(focused.includes(title), `the menu stays on ${focused}`);
    });
    await this.press("Enter");
  }

  /** Asks for the name at the cursor to become `name`. */
  async rename(name) {
    await this.press("F2");
    await this.page.locator(".rename-box input:focus").fill(name);
    await this.press("Enter");
  }

  async trust() {
    await this.run("Workspaces: Manage Workspace Trust");
    await this.page.locator(".workspace-trust-editor").getByRole("button", { name: /^Trust\b/ }).first().click();
    await this.page.locator(".statusbar").getByText("Restricted Mode").waitFor({ state: "detached" });
  }

  /** Replaces the user's or the workspace's settings, as `scope` says, in the settings file. */
  async setSettings(scope, settings) {
    await this.run(`Preferences: Open ${scope} Settings (JSON)`);
    await this.editorOf("settings.json");
    await this.press("ControlOrMeta+A");
    await this.page.keyboard.insertText(JSON.stringify(settings));
    await this.page.locator(".tab.active.dirty").waitFor();
    await this.press("ControlOrMeta+S");
    await this.page.locator(".tab.active:not(.dirty)").waitFor();
    await this.run("View: Close Editor");
  }

  /** Saves until the disk has `expected`: only there is the text free of hints and exact. */
  expectText(file, expected) {
    return eventually(async () => {
      if (this.read(file) !== expected) await this.press("ControlOrMeta+S");
      assert.equal(this.read(file), expected);
    });
  }

  read(file) {
    return readFileSync(join(this.#folder, file), "utf8");
  }

  press(keys) {
    return this.page.keyboard.press(keys);
  }

  type(text) {
    return this.page.keyboard.type(text);
  }
}
