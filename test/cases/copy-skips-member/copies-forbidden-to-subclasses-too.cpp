class Pane {
 public:
  Pane() : visible_(true) {}
  void show(bool visible) { visible_ = visible; }
  bool visible() const { return visible_; }

 protected:
  Pane(const Pane&) {}

  bool visible_;
};
