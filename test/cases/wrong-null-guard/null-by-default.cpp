struct Theme {
  int size = 10;
};
struct Label {
  explicit Label(const Theme* theme = nullptr) : size(theme->size) {}  // expect: theme
  int size;
};
struct Caption {
  explicit Caption(const Theme* theme = nullptr) : size(theme ? theme->size : 10) {}
  int size;
};
struct Heading {
  explicit Heading(const Theme* theme = nullptr) {
    if (!theme) return;
    size = theme->size;
  }
  int size = 10;
};
