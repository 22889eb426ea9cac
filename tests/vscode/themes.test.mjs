// Leaves pictures of hint, hover and fix in output/, for people to judge.
import { captureEditor, captureHover } from "./driver/screenshot.mjs";
import { workbenchTests } from "./driver/session.mjs";

const test = workbenchTests();

const FILE = "size.maude";
const THEMES = { light: "Default Light Modern", dark: "Default Dark Modern" };

for (const [shade, theme] of Object.entries(THEMES)) {
  test(`hint, hover and fix show in a ${shade} theme`, async (code) => {
    await code.setSettings("Workspace", { "workbench.colorTheme": theme });
    await code.screen.expectShade(shade);
    await code.open(FILE);
    await code.screen.expectHints(["op size : Items Nat<hint>-> Nat ."]);
    await code.screen.expectFaded(["Spare", "Spare"]);
    await code.screen.expectLenses(["Run"]);
    await captureEditor(code, `hint-${shade}.png`);

    await code.goTo(FILE, "size(N : Rest, S^pare) =");
    await captureHover(code, `hover-${shade}.png`);
    await code.showFixes("Erase argument 2 of `size`");
    await captureEditor(code, `fix-${shade}.png`, code.screen.fixes);
  });
}
