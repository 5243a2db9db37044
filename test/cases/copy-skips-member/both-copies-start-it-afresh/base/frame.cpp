class Frame {
 public:
  Frame() = default;
  Frame(const Frame& other) : id_(other.id_), rig_(other.rig_) {}
  Frame& operator=(const Frame& other) {
    id_ = other.id_;
    rig_ = other.rig_;
    return *this;
  }
  int sum() const { return id_ + rig_; }

 private:
  int id_ = 0;
  int rig_ = 0;
};
