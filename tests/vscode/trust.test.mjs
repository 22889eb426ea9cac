import { workbenchTests } from "./driver/session.mjs";

const test = workbenchTests({
  restricted: true,
  workspaceSettings: { "redarg.server.path": "/no/such/server-of-the-workspace" },
  files: { "redarg.toml": 'include = ["library"]\n' },
});

test("an untrusted workspace chooses neither the server nor its settings", async (code) => {
  await code.screen.expectRestrictedMode();
  await code.open("size.trs");
  await code.screen.expectHints(["size(nil, spare<hint>) -> zero"]);
  await code.open("includes.rec");
  await code.screen.expectErrorSquiggle();
});

test("once it is trusted, its redarg.toml counts", async (code) => {
  await code.trust();
  await code.open("includes.rec");
  await code.screen.expectHints(["twice : Nat Nat<hint>-> Nat"]);
  await code.screen.expectNoErrorSquiggle();
});
