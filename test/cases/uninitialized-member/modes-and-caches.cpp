class Tiles {
 public:
  Tiles() : loads_(0) {}
  void show(int row) {
    if (row == row_) return;
    row_ = row;
    ++loads_;
  }

 protected:
  int loads_;
  int row_;  // expect: row_
  int column_ = 0;
};
class Terrain {
 public:
  explicit Terrain(bool hasHills) : hasHills_(hasHills), height_(0) {
    if (hasHills_) hills_ = new int(1);
    if (hasHills_) rivers_ = new int(1);
  }
  int hillHeight() const { return *hills_ + *rivers_; }

 private:
  bool hasHills_;
  int height_;
  int* hills_;
  int* rivers_;
};

#define TEST_F(fixture, name) void fixture##name()
static bool verbose;
class ReaderTest {
 public:
  ReaderTest() : lines(0) {}
  bool isLoud() const { return verbose; }

 protected:
  int lines;
  bool verbose;
};
TEST_F(ReaderTest, Loud) { verbose = true; }
