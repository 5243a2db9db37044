#define ALIGNED(key) key alignas(16)

ALIGNED(class) Spring {
 public:
  explicit Spring(int rest) : rest_(rest) {}
  int stretch() { return ++pulls_ + rest_; }

 private:
  int rest_;
  int pulls_;  // expect: pulls_
};
