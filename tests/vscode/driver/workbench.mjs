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
    const text = this.read(file);
    const start = text.indexOf(marked.replace("^", ""));
    assert.notEqual(start, -1, `${file} does not contain ${marked}`);
    const lines = text.slice(0, start + marked.indexOf("^")).split("\n");
    const [line, column] = [lines.length, lines.at(-1).length + 1];
    await this.pick(`:${line}:${column}`, `Go to line ${line} and character ${column}`);
    await this.editorOf(file);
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

  async quickFix(title) {
    const menu = this.page.locator(".action-widget");
    await eventually(async () => {
      await this.press("Escape");
      await this.press("ControlOrMeta+.");
      await menu.locator(".monaco-list-row", { hasText: title }).waitFor(RETRY);
    });
    // The menu ignores the mouse until it has moved.
    await eventually(async () => {
      const focused = await menu.locator(".monaco-list-row.focused").innerText(RETRY);
      if (!focused.includes(title)) await this.press("ArrowDown");
      assert.ok(focused.includes(title), `the menu stays on ${focused}`);
    });
    await this.press("Enter");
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
