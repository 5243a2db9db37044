struct Vec {
  float x, y;
  Vec(float x, float y) : x(x), y(y) {}
};

Vec fold(Vec v) { return Vec(v.y, v.x); }
