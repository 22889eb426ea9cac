import { workbenchTests } from "./driver/session.mjs";

const test = workbenchTests({
  workspaceSettings: { "redarg.server.path": "/no/such/server-of-the-workspace" },
});

const SIZE = "size(nil, spare<hint>) -> zero";
const TWICE = "twice : Nat Nat<hint>-> Nat";

test("a workspace cannot choose the server", async (code) => {
  await code.open("size.trs");
  await code.screen.expectHints([SIZE]);
});

test("an include folder reaches the running server, and a restarted one", async (code) => {
  await code.open("includes.rec");
  await code.screen.expectErrorSquiggle();
  await code.setSettings("Workspace", { "redarg.include": ["library"] });
  await code.open("includes.rec");
  await code.screen.expectHints([TWICE]);
  await code.screen.expectNoErrorSquiggle();

  await code.run("Output: Show Output Channels...");
  await code.choose("redarg");
  await code.screen.expectServerStarts(1);
  await code.run("redarg: Restart Server");
  await code.screen.expectServerStarts(2);
  await code.screen.expectHints([TWICE]);
  await code.screen.expectNoErrorSquiggle();
});

test("a server that cannot start is named, and mending the setting recovers", async (code) => {
  await code.setSettings("Remote", { "redarg.server.path": "/no/such/redarg" });
  await code.run("Notifications: Show Notifications");
  await code.screen.expectMessage(/could not start.*\/no\/such\/redarg.*server\.path.*not found/);
  await code.open("size.trs");
  await code.screen.expectHints([]);

  await code.setSettings("Remote", { "redarg.server.path": process.execPath });
  await code.run("Notifications: Show Notifications");
  await code.screen.expectMessage(/could not start.*is not redarg/);

  await code.setSettings("Remote", {});
  await code.open("size.trs");
  await code.screen.expectHints([SIZE]);
});
