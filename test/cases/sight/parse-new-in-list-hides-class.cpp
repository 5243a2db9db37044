struct Root { int depth = 0; };
class Hedge {
 public:
  Hedge() : root_(new Root), height_(1) {}
  Hedge(const Hedge& from) :
      root_(new (Root) (*(from.root_))),
      height_(from.height_),
      cuts_(from.cuts_) {}
  Hedge& operator=(const Hedge&) = delete;
  ~Hedge() { delete root_; }
  int trim() { return ++cuts_ + height_; }
 private:
  Root* root_;
  int height_;
  int cuts_; // expect: uninitialized-member cuts_
};
