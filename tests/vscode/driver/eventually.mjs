import { setTimeout as pause } from "node:timers/promises";

/** Only a failing test waits this long, so it can suit the slowest machine. */
export const PATIENCE_MS = 90_000;
const POLL_MS = 100;

/** Repeats `attempt` until it returns, and at the deadline throws what it last threw. */
export async function eventually(attempt) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await pause(POLL_MS);
  }
}
