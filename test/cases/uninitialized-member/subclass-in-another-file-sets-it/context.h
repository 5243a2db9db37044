class Context {
 public:
  Context() : depth_(0) {}
  int draw() const { return shader_ + texture_ + depth_; }

 protected:
  int depth_;
  int shader_;
  int texture_;  // expect: texture_
};
