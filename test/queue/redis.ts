import { hasRedis } from "../../tools/stand-in/redis-process.ts";

/** Skips the test where Redis is missing, or fails it under REQUIRE_TOOLS=true. */
export function needRedis(skip: (note: string) => void): void {
  if (hasRedis()) return;
  if (process.env.REQUIRE_TOOLS === "true") throw new Error("REQUIRE_TOOLS is set, but redis-server is not installed");
  skip("redis-server is not installed");
}
