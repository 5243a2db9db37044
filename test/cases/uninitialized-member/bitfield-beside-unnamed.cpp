struct Control {
  Control() : mode(1) {}
  unsigned mode : 3;
  unsigned : 5;
  int level;  // expect: level
};
