class Cursor {
 public:
  void aim(int row) { row_ = row; }
  void step() { ++column_; ++steps_; }
  void reset() {  // expect: row_
    column_ = 0;
    steps_ = 0;
  }

 private:
  int row_ = 0;
  int column_ = 0;
  int steps_ = 0;
};
