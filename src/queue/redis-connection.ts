import { isIP } from "node:net";
import { Redis } from "ioredis";
import { UserError } from "../errors.ts";

const COMMAND_TIMEOUT_MS = 5000;
const CLUSTER_ERROR = /^(CROSSSLOT|MOVED|CLUSTERDOWN)\b|cluster mode/;

/** While Redis is away its commands fail at once, so that a webhook is refused instead of left hanging. */
export async function connectToRedis(url: string, onError: (error: Error) => void): Promise<Redis> {
  // Neither message quotes the URL, which may hold a password.
  const { protocol, host, hostname, pathname } = new URL(URL.canParse(url) ? url : "invalid:");
  if (!/^rediss?:$/.test(protocol) || !host || !/^\/?\d*$/.test(pathname)) {
    throw new UserError("REDIS_URL must look like redis://[:password@]host:6379[/0], or rediss:// for TLS.");
  }
  // Hosted servers share an address, and tell their customers apart by this name.
  const isNamed = protocol === "rediss:" && !isIP(hostname.replace(/^\[|\]$/g, ""));
  const redis = new Redis(url, {
    ...(isNamed && { tls: { servername: hostname } }),
    lazyConnect: true,
    enableOfflineQueue: false,
    commandTimeout: COMMAND_TIMEOUT_MS,
  });
  let cause: Error | undefined;
  const remember = (error: Error): void => {
    cause ??= error;
  };
  redis.on("error", remember);
  try {
    await redis.connect();
    // A cluster refuses a command on two keys, as it would each of the queue's.
    await redis.exists("ctorlint:a", "ctorlint:b");
    if (cause) throw cause;
  } catch (error) {
    redis.disconnect();
    const { message, code } = (cause ?? error) as NodeJS.ErrnoException;
    const reason = CLUSTER_ERROR.test(message)
      ? "it is a cluster, and the queue needs a single server"
      : message || code;
    throw new UserError(`Cannot use the Redis at ${host} that REDIS_URL names: ${reason}`);
  }
  return redis.off("error", remember).on("error", onError);
}
