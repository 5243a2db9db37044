class Call {
 public:
  Call() : line_(1), sent_(0), lost_(0), heard_(0), missed_(0) {}
  Call(const Call& earlier) : line_(earlier.line_) {} // expect: sent_, lost_, heard_, missed_
  int total() const { return line_ + sent_ + lost_ + heard_ + missed_; }

 private:
  int line_, sent_, lost_, heard_, missed_;
};
