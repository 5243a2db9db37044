namespace geo {
struct Size {
  Size(int width, int height);
};
struct Label {
  Label(const char* text, int size);
};
}
struct Image : geo::Size {
  Image(int width, int height);
};
Image::Image(int width, int height) : geo::Size{height, width} {} // expect: height
struct Frame {
  geo::Size size_;
  Frame(int width, int height) : size_(height, width) {} // expect: height
  geo::Size* make(int width, int height) { return new geo::Size(height, width); } // expect: height
  geo::Size transposed(int width, int height) { return geo::Size{height, width}; }
  geo::Size yx(int width, int height) { return geo::Size{height, width}; }
};
