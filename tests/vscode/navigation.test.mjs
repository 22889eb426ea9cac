import { workbenchTests } from "./driver/session.mjs";

const test = workbenchTests();

const LANGUAGES = [
  {
    name: "Maude",
    library: "peano.maude",
    user: "twice.maude",
    hint: "op twice : Num Num<hint>-> Num .",
    call: "= a^dd(N, N)",
    definition: "op ^add",
    // Maude evaluates the unused argument too, so erasing it saves a step.
    result: "succ(succ(zero)) · 4 steps, 3 after erasure",
  },
  {
    name: "Curry",
    library: "Peano.curry",
    user: "Twice.curry",
    hint: "twice :: Nat -> Nat<hint>-> Nat",
    call: "= a^dd n n",
    definition: "^add ::",
    result: "Succ (Succ Zero) · 4 steps, 4 after erasure",
  },
];

test("semantic tokens tell functions, constructors and variables apart", async (code) => {
  await code.open("size.trs");
  await code.screen.expectColours([["size"], ["succ", "zero"], ["tail"]]);
});

for (const { name, library, user, hint, call, definition, result } of LANGUAGES) {
  async function openAtCall(code) {
    await code.open(user);
    await code.screen.expectHints([hint]);
    await code.goTo(user, call);
  }

  test(`${name}: the lens runs a term, before and after erasure`, async (code) => {
    await code.open(user);
    await code.screen.expectLenses(["Run"]);
    await code.screen.lenses.click();
    await code.screen.expectLenses([result]);
  });

  test(`${name}: a call leads to its definition in another file`, async (code) => {
    await openAtCall(code);
    await code.press("F12");
    await code.expectCursor(library, definition);
  });

  test(`${name}: rename changes both files and no comment, and refuses a clash`, async (code) => {
    const renamed = (file) => code.read(file).replaceAll(/\badd\b(?! recurses)/g, "plus");
    const [newLibrary, newUser] = [library, user].map(renamed);
    await openAtCall(code);
    await code.rename("twice");
    await code.run("Notifications: Show Notifications");
    await code.screen.expectMessage(/Cannot rename.*`twice`/);
    await code.run("Notifications: Clear All Notifications");

    await openAtCall(code);
    await code.rename("plus");
    await code.expectText(user, newUser);
    await code.expectText(library, newLibrary);
    await code.screen.expectHints([hint]);
  });
}
