const LONG_BLANK = /[ \t\n]{24,}/g;

/** A fragment without its long blanks. Most of a declaration is blanked bodies and comments, which cost the parser time. */
export class Squeezed {
  readonly text: string;
  /** From each `index` on, an index in `text` is `shift` less than its offset in the file. */
  private readonly shifts: { index: number; shift: number }[];
  /** Indexes are asked for nearly in order, so the search starts where the last one ended. */
  private last = 0;

  constructor(fragment: string, offset: number) {
    let removed = 0;
    this.shifts = [{ index: 0, shift: offset }];
    this.text = fragment.replace(LONG_BLANK, (blank, at: number) => {
      const index = at - removed + 1;
      removed += blank.length - 1;
      this.shifts.push({ index, shift: offset + removed });
      return blank.includes("\n") ? "\n" : " ";
    });
  }

  offsetOf(index: number): number {
    const { shifts } = this;
    while (index >= (shifts[this.last + 1]?.index ?? Number.POSITIVE_INFINITY)) this.last++;
    while (index < (shifts[this.last]?.index ?? 0)) this.last--;
    return index + (shifts[this.last]?.shift ?? 0);
  }
}
