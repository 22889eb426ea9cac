import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { eventually } from "./eventually.mjs";
import { images, output } from "./paths.mjs";

const IN_README = "hover.png";
const MARGIN = 16;
const MAX_BYTES = 150_000;

/** A hover scrolls once it is a quarter as high as the editor. */
const TALL_WINDOW = { width: 1400, height: 2400 };

/** Photographs the code with the hover at the cursor. The README shows the default one. */
export async function captureHover(workbench, name = IN_README) {
  const { page, screen } = workbench;
  const usual = page.viewportSize();
  await page.setViewportSize(TALL_WINDOW);
  await eventually(async () => {
    assert.ok((await screen.editor.boundingBox()).height > usual.height, "the editor did not grow");
  });
  await workbench.hover();
  assert.ok(!(await screen.hover.innerText()).includes(tmpdir()), "the hover shows a local path");
  await captureEditor(workbench, name, screen.hover);
  await page.setViewportSize(usual);
}

/** Photographs the code, and the `widgets` that are open over it. */
export async function captureEditor(workbench, name, ...widgets) {
  const sharp = await steadyPicture(workbench, widgets, "device");
  const picture = sharp.length < MAX_BYTES ? sharp : await steadyPicture(workbench, widgets, "css");
  assert.ok(picture.length < MAX_BYTES, `the screenshot has ${picture.length} bytes`);
  const updates = process.env.UPDATE_SCREENSHOT === "1" && name === IN_README;
  for (const folder of updates ? [output, images] : [output]) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, name), picture);
  }
}

/** The hover fades in and colours its code late, so it is ready when it stops changing. */
function steadyPicture({ page, screen }, widgets, scale) {
  let previous;
  return eventually(async () => {
    const last = previous;
    const clip = await frame(screen, widgets);
    previous = await page.screenshot({ clip, scale, animations: "disabled" });
    assert.ok(last?.equals(previous), "the picture keeps changing");
    return previous;
  });
}

/** From the editor's corner to just past the code and the widgets, which leaves out the title bar. */
async function frame(screen, widgets) {
  const { x, y } = await screen.editor.boundingBox();
  const lines = await screen.editor.locator(".view-line > span").all();
  const boxes = await Promise.all([...widgets, ...lines].map((part) => part.boundingBox()));
  const shown = boxes.filter((box) => box?.width > 0);
  const width = Math.max(...shown.map((box) => box.x + box.width)) + MARGIN - x;
  const height = Math.max(...shown.map((box) => box.y + box.height)) + MARGIN - y;
  return { x, y, width, height };
}
