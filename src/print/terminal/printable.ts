/** Control characters in a stranger's file must not reach the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\t)\p{Cc}/gu, "\uFFFD");
}
