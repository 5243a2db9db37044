class Recipe {
 public:
  Recipe() = default;
  Recipe(const Recipe&) = delete;
  ~Recipe() { delete grams_; }
  Recipe& operator=(const Recipe& from) {
    if (this == &from) return *this;
    delete grams_;  // expect: grams_
    if (from.grams_) grams_ = new int(*from.grams_);
    return *this;
  }
 private:
  int* grams_ = nullptr;
};
