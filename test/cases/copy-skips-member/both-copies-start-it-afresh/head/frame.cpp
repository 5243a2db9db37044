class Frame {
 public:
  Frame() = default;
  Frame(const Frame& other) : id_(other.id_), rig_(other.rig_), isFinal_(false) {}
  Frame& operator=(const Frame& other) {
    id_ = other.id_;
    rig_ = other.rig_;
    isFinal_ = false;
    return *this;
  }
  void finish() { isFinal_ = true; }
  bool isFinal() const { return isFinal_; }
  int sum() const { return id_ + rig_; }

 private:
  int id_ = 0;
  int rig_ = 0;
  bool isFinal_ = false;
};
