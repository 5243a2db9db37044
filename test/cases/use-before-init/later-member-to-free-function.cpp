int roundUp(int bytes);
class Arena {
 public:
  explicit Arena(int bytes) : reserved_(roundUp(bytes_)), bytes_(bytes) {}  // expect: bytes_

 private:
  int reserved_;
  int bytes_;
};
