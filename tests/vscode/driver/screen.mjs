import assert from "node:assert/strict";
import { eventually } from "./eventually.mjs";

const HINT = /\s*unused argument\s*/g;

/** What the workbench shows. Each `expect` waits until it holds. */
export class Screen {
  #page;

  constructor(page) {
    this.#page = page;
    this.editor = page.locator(".editor-instance .monaco-editor").first();
    this.hover = page.locator(".monaco-resizable-hover .monaco-hover:visible");
    this.fixes = page.locator(".action-widget");
    this.lenses = this.editor.locator(".codelens-decoration a:visible");
  }

  /** The lines that have an inlay hint are `expected`, with the hint written as `<hint>`. */
  expectHints(expected) {
    return eventually(async () => {
      const lines = (await this.#lines()).map((line) => textOf(line).trim().replace(HINT, "<hint>"));
      assert.deepEqual(lines.filter((line) => line.includes("<hint>")), expected);
    });
  }

  /** The faded text of each line that has some. */
  expectFaded(expected) {
    return eventually(async () => {
      const faded = (await this.#lines()).map((line) => textOf(line.filter((span) => span.faded)));
      assert.deepEqual(faded.map((text) => text.replace(HINT, "")).filter(Boolean), expected);
    });
  }

  /** The pieces of text in a group share one colour, and no two groups do. */
  expectColours(groups) {
    return eventually(async () => {
      const spans = (await this.#lines()).flat();
      const colourOf = (piece) => {
        const span = spans.find(({ text }) => text.includes(piece));
        assert.ok(span, `${piece} is not shown in one colour`);
        return span.colour;
      };
      const colours = groups.map((group) => [...new Set(group.map(colourOf))]);
      const shown = JSON.stringify({ groups, colours });
      assert.equal(colours.flat().length, groups.length, `a group has several colours: ${shown}`);
      assert.equal(new Set(colours.flat()).size, groups.length, `groups share a colour: ${shown}`);
    });
  }

  async expectBalancedBrackets() {
    await this.editor.locator(".bracket-highlighting-0").first().waitFor();
    await eventually(async () => {
      assert.equal(await this.editor.locator(".unexpected-closing-bracket").count(), 0);
    });
  }

  expectLanguage(name) {
    return eventually(async () => {
      assert.equal((await this.#page.locator('[id="status.editor.mode"]').innerText()).trim(), name);
    });
  }

  expectLenses(titles) {
    return eventually(async () => {
      const shown = await this.lenses.allInnerTexts();
      assert.deepEqual(shown.map((title) => title.replaceAll(/\s/g, " ")), titles);
    });
  }

  /** `shade` is "light" or "dark". */
  expectShade(shade) {
    return this.#page.locator(`.monaco-workbench.${shade === "dark" ? "vs-dark" : "vs"}`).waitFor();
  }

  expectRestrictedMode() {
    return this.#page.locator(".statusbar").getByText("Restricted Mode").waitFor();
  }

  expectCursor(line, column) {
    const status = this.#page.locator('[id="status.editor.selection"]');
    return eventually(async () => {
      assert.match(await status.innerText(), new RegExp(`Ln ${line}, Col ${column}\\b`));
    });
  }

  expectErrorSquiggle() {
    return this.editor.locator(".squiggly-error").first().waitFor();
  }

  expectNoErrorSquiggle() {
    return this.editor.locator(".squiggly-error").first().waitFor({ state: "detached" });
  }

  /** Counts in the extension's output channel, which must be open. */
  expectServerStarts(count) {
    const starts = this.#page.locator(".part.panel .view-line", { hasText: /^Starting\s/ });
    return eventually(async () => assert.equal(await starts.count(), count));
  }

  expectMessage(pattern) {
    return this.#page.locator(".notifications-center").getByText(pattern).waitFor();
  }

  /** The visible lines from the top, each as its spans. The page holds them in any order. */
  #lines() {
    return this.editor.locator(".view-lines > .view-line").evaluateAll((lines) =>
      lines
        .filter((line) => !line.closest(".monaco-hover"))
        .sort((a, b) => a.offsetTop - b.offsetTop)
        .map((line) =>
          [...line.querySelectorAll(":scope > span > span")].map((span) => {
            const style = span.ownerDocument.defaultView.getComputedStyle(span);
            const text = span.textContent.replaceAll(/\s/g, " ");
            return { text, colour: style.color, faded: Number(style.opacity) < 1 };
          }),
        ),
    );
  }
}

function textOf(spans) {
  return spans.map((span) => span.text).join("");
}
