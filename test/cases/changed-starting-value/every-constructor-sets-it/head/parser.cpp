class Parser {
 public:
  Parser() : Parser(true) {}
  explicit Parser(bool strict) : strict_(strict) {}
  bool strict() const { return strict_; }

 private:
  bool strict_{false};
};
