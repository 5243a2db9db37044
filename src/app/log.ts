import { getTransformStream } from "@probot/pino";
import { destination, type Logger, levels, pino } from "pino";
import { UserError } from "../errors.ts";
import { statusOf } from "../github/client/api.ts";

/** The fields in which Probot logs payloads and request bodies, which hold source text. */
const PAYLOAD_FIELDS = ["event", "body", "comments", "output"];

/** An error from Probot or Octokit carries the whole webhook or request, so only these parts are kept. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) };
  // After a colon, GitHub's refusal may quote what was sent. The stack repeats the message.
  if ("response" in error && error.response) {
    return { type: error.name, message: error.message.split(/[:\n]/)[0]?.slice(0, 200), status: statusOf(error) };
  }
  return { type: error.name, message: error.message, status: statusOf(error), stack: error.stack };
}

/** A logger that follows Probot's `LOG_*` variables. */
export async function createLog(env: NodeJS.ProcessEnv): Promise<Logger> {
  const level = env.LOG_LEVEL || "info";
  const known = [...Object.keys(levels.values), "silent"];
  if (!known.includes(level)) throw new UserError(`LOG_LEVEL must be one of ${known.join(", ")}.`);
  const format = env.LOG_FORMAT || (env.NODE_ENV === "production" ? "json" : "pretty");
  const stream = await getTransformStream({
    logFormat: format === "pretty" ? "pretty" : "json",
    logLevelInString: env.LOG_LEVEL_IN_STRING === "true",
    sentryDsn: env.SENTRY_DSN,
  });
  stream.pipe(destination(1) as unknown as NodeJS.WritableStream);
  return pino(
    {
      name: "ctorlint",
      level,
      messageKey: env.LOG_MESSAGE_KEY || "msg",
      serializers: { err: describeError },
      redact: { paths: PAYLOAD_FIELDS, remove: true },
    },
    stream,
  );
}
