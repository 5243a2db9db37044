class Press {
 public:
  int run(int sheets) { return sheets * 2; }
};
