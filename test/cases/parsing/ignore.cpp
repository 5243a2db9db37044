struct Ignored {
  int sameLine;  // ctorlint-ignore
  int afterSameLine; // expect: uninitialized-member afterSameLine
  // ctorlint-ignore
  int nextLine;
  int afterNextLine; // expect: uninitialized-member afterNextLine
  int named;  // ctorlint-ignore: self-assignment, uninitialized-member
  int otherRule;  // ctorlint-ignore: self-assignment // expect: uninitialized-member otherRule
  int block; /* ctorlint-ignore */
  int inString; const char* text = "// ctorlint-ignore"; // expect: uninitialized-member inString
  Ignored() {}
  int next() { return ++sameLine + ++afterSameLine + ++nextLine + ++afterNextLine + ++named + ++otherRule + ++block + ++inString; }
};
struct AtConstructor {
  int a;
  AtConstructor() {}  // ctorlint-ignore: uninitialized-member
};
