import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { PATIENCE_MS } from "./eventually.mjs";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

export function launchBrowser() {
  const folders = process.env.PATH.split(delimiter);
  const executablePath =
    process.env.CHROMIUM ||
    NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  assert.ok(executablePath, "No browser: put chromium on PATH, or its path in CHROMIUM.");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** A page that can reach nothing but `origin`. */
export async function newPage(browser, origin) {
  const page = await browser.newPage({
    viewport: { width: 1280, height: 900 },
    deviceScaleFactor: 1.5,
    serviceWorkers: "block",
  });
  page.setDefaultTimeout(PATIENCE_MS);
  await page.route(
    (url) => url.origin !== origin,
    (route) => route.abort(),
  );
  return page;
}
