import assert from "node:assert/strict";
import { captureHover } from "./driver/screenshot.mjs";
import { workbenchTests } from "./driver/session.mjs";

const test = workbenchTests();

const FILE = "orders.trs";
const COUNT = "count(nil, day<hint>) -> 0";
const DELIVERY = "delivery(nil<hint>, day) -> s(day)";

test("an unused argument gets a hint and fades in each rule", async (code) => {
  await code.open(FILE);
  await code.screen.expectHints([COUNT, DELIVERY]);
  await code.screen.expectFaded(["day", "day", "nil", "cons(order, orders)"]);
});

test("hover gives the reason, then the guarantee", async (code) => {
  await code.open(FILE);
  await code.screen.expectHints([COUNT, DELIVERY]);
  await code.goTo(FILE, "count(nil, d^ay)");
  assert.match(await code.hover(), /^.*count.*cannot affect any result[^]*Guarantee/);

  // Below this rule, the hover hides neither hint.
  await code.goTo(FILE, "delivery(^cons(");
  assert.match(await code.hover(), /^.*delivery.*cannot affect any result[^]*Guarantee/);
  await captureHover(code);
});

test("the quick fix erases the argument, and one undo brings it back", async (code) => {
  await code.open(FILE);
  await code.screen.expectHints([COUNT, DELIVERY]);
  const original = code.read(FILE);
  const erased = original
    .replace("count(nil, day) -> 0", "count(nil) -> 0")
    .replace("count(cons(order, orders), day)", "count(cons(order, orders))")
    .replace("s(count(orders, s(day)))", "s(count(orders))")
    .replace("pair(count(orders, 0),", "pair(count(orders),");

  await code.goTo(FILE, "count(nil, d^ay)");
  await code.quickFix("Erase argument 2 of `count`");
  await code.screen.expectHints([DELIVERY]);
  await code.expectText(FILE, erased);

  await code.press("ControlOrMeta+Z");
  await code.screen.expectHints([COUNT, DELIVERY]);
  await code.expectText(FILE, original);
});

test("typing a use of the argument takes its hint away, without saving", async (code) => {
  await code.open(FILE);
  await code.screen.expectHints([COUNT, DELIVERY]);
  await code.goTo(FILE, "count(nil, day) -> 0^");
  await code.press("Backspace");
  await code.type("day");
  await code.screen.expectHints([DELIVERY]);
  await code.screen.expectFaded(["nil", "cons(order, orders)"]);
  await code.expectText(FILE, code.read(FILE).replace("day) -> 0", "day) -> day"));
});
