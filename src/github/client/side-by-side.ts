/** Lets a read run ahead of need. Its failure shows where it is awaited, and is no crash if it never is. */
export function ahead<T>(read: Promise<T>): Promise<T> {
  read.catch(() => {});
  return read;
}

/** As `Promise.all`, but it fails only once all have ended: no write may outlive the job that began it. */
export async function allEnded<Steps extends readonly unknown[] | []>(
  steps: Steps,
): Promise<{ -readonly [Index in keyof Steps]: Awaited<Steps[Index]> }> {
  await Promise.allSettled(steps);
  return Promise.all(steps);
}
