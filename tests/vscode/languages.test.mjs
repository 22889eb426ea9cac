import assert from "node:assert/strict";
import { workbenchTests } from "./driver/session.mjs";

// The colours here are those of the grammars, which semantic tokens would cover.
const test = workbenchTests({ workspaceSettings: { "editor.semanticHighlighting.enabled": false } });

const LANGUAGES = [
  {
    name: "TRS",
    file: "size.trs",
    colours: [["The length", "hands on"], ["VAR", "RULES"], ["size", "succ"], ["tail", "zero"]],
    hint: "size(nil, spare<hint>) -> zero",
    line: "size(nil, spare) -> zero",
    commented: "(COMMENT size(nil, spare) -> zero  )",
  },
  {
    name: "ARI",
    file: "size.ari",
    colours: [["The length"], ["format", "rule"], ["size", "|:);|"], ["head", "tail"]],
    hint: "(rule (size nil spare<hint>) zero)",
    line: "(fun succ 1)",
    commented: "; (fun succ 1)",
  },
  {
    name: "REC",
    file: "size.rec",
    colours: [["The length"], ["SORTS", "RULES", "END-SPEC"], ["size"], ["Nat"], ['N"', "L'"]],
    hint: "size : List Nat<hint>-> Nat",
    line: "size (nil, spare) -> zero",
    commented: "% size (nil, spare) -> zero",
  },
  {
    name: "Maude",
    file: "size.maude",
    colours: [["The length", "handed on"], ["fmod", "endfm"], ["size"], ["Items"], ["Rest", "Spare"]],
    hint: "op size : Items Nat<hint>-> Nat .",
    line: "eq size(nil, Spare) = 0 .",
    commented: "--- eq size(nil, Spare) = 0 .",
  },
  {
    name: "Curry",
    file: "size.curry",
    colours: [["The length", "handed on"], ["data"], ["where"], ["size"], ["Nat"], ["spare", "rest'"]],
    hint: "size :: [a] -> Nat<hint>-> Nat",
    line: "size [] spare = Z",
    commented: "-- size [] spare = Z",
  },
];

for (const { name, file, colours, hint, line, commented } of LANGUAGES) {
  test(`${file} gets its language, highlighting and hint`, async (code) => {
    await code.open(file);
    await code.screen.expectLanguage(name);
    await code.screen.expectColours(colours);
    await code.screen.expectBalancedBrackets();
    await code.screen.expectHints([hint]);
  });

  test(`a line of ${file} is commented out and in again`, async (code) => {
    await code.open(file);
    await code.screen.expectColours(colours);
    const original = code.read(file);
    await code.goTo(file, `^${line}`);
    await code.press("ControlOrMeta+/");
    await code.expectText(file, original.replace(line, commented));
    await code.press("ControlOrMeta+/");
    await code.expectText(file, original);
  });
}

test("a Maude hover speaks of equations, and its fix reaches the command", async (code) => {
  const file = "size.maude";
  await code.open(file);
  await code.screen.expectHints(["op size : Items Nat<hint>-> Nat ."]);
  await code.goTo(file, "size(N : Rest, S^pare) =");
  assert.match(await code.hover(), /size.*cannot affect any result: no equation[^]*Guarantee/);

  const original = code.read(file);
  const erased = original
    .replace("Items Nat -> Nat", "Items -> Nat")
    .replaceAll(", Spare)", ")")
    .replace("nil, 0)", "nil)");
  await code.goTo(file, "size(nil, S^pare)");
  await code.quickFix("Erase argument 2 of `size`");
  await code.expectText(file, erased);
  await code.press("ControlOrMeta+Z");
  await code.expectText(file, original);
});

test("an untitled document is analysed", async (code) => {
  await code.run("File: New Untitled Text File");
  await code.editorOf("Untitled-1");
  await code.run("Change Language Mode");
  await code.page.getByPlaceholder("Select Language Mode").fill("trs");
  await code.choose("(trs)");
  await code.screen.expectLanguage("TRS");
  await code.page.keyboard.insertText("(VAR x spare) (RULES first(x, spare) -> s(x) one -> s(0))");
  await code.screen.expectHints(["(VAR x spare) (RULES first(x, spare<hint>) -> s(x) one -> s(0))"]);
});
