class Parser {
 public:
  Parser() : strict_(true) {}
  explicit Parser(bool strict) : strict_(strict) {}
  bool strict() const { return strict_; }

 private:
  bool strict_;
};
