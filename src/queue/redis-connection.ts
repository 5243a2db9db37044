import { Redis } from "ioredis";
import { UserError } from "../errors.ts";

const COMMAND_TIMEOUT_MS = 5000;

/** While Redis is away its commands fail at once, so that a webhook is refused instead of left hanging. */
export async function connectToRedis(url: string, onError: (error: Error) => void): Promise<Redis> {
  // Neither message quotes the URL, which may hold a password.
  const { protocol, host, pathname } = URL.canParse(url) ? new URL(url) : { protocol: "", host: "", pathname: "" };
  if (!/^rediss?:$/.test(protocol) || !host || !/^\/?\d*$/.test(pathname)) {
    throw new UserError("REDIS_URL must look like redis://[:password@]host:6379[/0], or rediss:// for TLS.");
  }
  const redis = new Redis(url, { lazyConnect: true, enableOfflineQueue: false, commandTimeout: COMMAND_TIMEOUT_MS });
  let cause: Error | undefined;
  const remember = (error: Error): void => {
    cause ??= error;
  };
  redis.on("error", remember);
  try {
    await redis.connect();
    await redis.ping();
    if (cause) throw cause;
  } catch (error) {
    redis.disconnect();
    const { message, code } = (cause ?? error) as NodeJS.ErrnoException;
    throw new UserError(`Cannot use the Redis at ${host} that REDIS_URL names: ${message || code}`);
  }
  return redis.off("error", remember).on("error", onError);
}
