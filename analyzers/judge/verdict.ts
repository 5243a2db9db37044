/** Why a finding is worth a comment: a harmful read, a broken pattern, or what the change did. */
export type Evidence = "read" | "pattern" | "change";

/** What a candidate becomes. A note is folded away, and changes no conclusion. */
export type Verdict = "comment" | "note" | "silent";
