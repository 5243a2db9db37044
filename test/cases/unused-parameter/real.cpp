struct Texture {
  Texture() {}
  explicit Texture(const char* path) : Texture(path, false) {}
  Texture(const char* path, bool smooth) : Texture() {
    if (!Load(path, smooth)) throw 1;
  }
  static bool Load(const char* path, bool smooth);
};

struct Matrix {
  Matrix(int rows, int columns);
};
struct ThreeRows : Matrix {
  ThreeRows(int rows, int columns) : Matrix(3, columns) {}
};
