int acquireDevice();
class Resource {
 protected:
  Resource() : device_(acquireDevice()) {}

 private:
  int device_;
};
class Texture : Resource {
 public:
  Texture() : width_(0) {}
  Texture(const Texture& other) : width_(other.width_) {}

 private:
  int width_;
};
