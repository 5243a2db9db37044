// ctorlint-ignore-file
struct Ignored {
  int a;
  int b;
  Ignored() : a(a) {}
};
