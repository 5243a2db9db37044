import { randomUUID } from "node:crypto";
import type { Redis } from "ioredis";

/** How long the locks of a killed instance outlive it. */
export const LEASE_MS = 15_000;
const RENEW_EVERY_MS = 2000;
/** GitHub cuts a request off after 10 s, so a write begun with this much left ends within the lease. */
const WRITE_MS = 10_000;

const TAKE = `
if redis.call("exists", KEYS[1]) == 1 then return nil end
for slot = 2, #KEYS do
  if redis.call("set", KEYS[slot], ARGV[1], "PX", ARGV[2], "NX") then
    redis.call("set", KEYS[1], ARGV[1], "PX", ARGV[2])
    return KEYS[slot]
  end
end`;

/** Counts the keys that were still ours. A time of 0 deletes them. */
const EXPIRE_OWN = `
local own = 0
for _, key in ipairs(KEYS) do
  if redis.call("get", key) == ARGV[1] then own = own + redis.call("pexpire", key, ARGV[2]) end
end
return own`;

export interface Lease {
  assertHeld(): void;
  release(): Promise<void>;
}

/** Takes `lock` and one of `slots` together, or nothing. Both are renewed until released. */
export async function takeLease(redis: Redis, lock: string, slots: readonly string[]): Promise<Lease | undefined> {
  const holder = randomUUID();
  let heldUntil = Date.now() + LEASE_MS;
  const slot = await redis.eval(TAKE, 1 + slots.length, lock, ...slots, holder, LEASE_MS);
  if (typeof slot !== "string") return undefined;
  const expireIn = (ms: number): Promise<unknown> => redis.eval(EXPIRE_OWN, 2, lock, slot, holder, ms);

  const renewal = setInterval(async () => {
    const until = Date.now() + LEASE_MS;
    // A renewal that fails shows in `assertHeld`.
    if ((await expireIn(LEASE_MS).catch(() => 0)) === 2) heldUntil = until;
  }, RENEW_EVERY_MS);
  return {
    assertHeld() {
      if (Date.now() + WRITE_MS > heldUntil) throw new Error("The lock on the pull request could not be renewed");
    },
    async release() {
      clearInterval(renewal);
      await expireIn(0);
    },
  };
}
