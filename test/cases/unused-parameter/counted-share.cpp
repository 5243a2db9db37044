struct Mesh {
  void grab();
  void drop();
};

class Node {
 public:
  explicit Node(Mesh* mesh) : mesh_(0) {}  // expect: mesh
  ~Node() {
    if (mesh_) mesh_->drop();
  }

 private:
  Mesh* mesh_;
};
