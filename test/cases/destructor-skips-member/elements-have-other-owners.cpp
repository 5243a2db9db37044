#include <dirent.h>
#include <vector>

struct Frame;
struct Pane {
  explicit Pane(Frame* boss = nullptr);
};
struct Frame {
  void add(Pane* pane);
};
inline Pane::Pane(Frame* boss) {
  if (boss) boss->add(this);
}
struct Sash {};

class Built {
 public:
  explicit Built(Frame* boss) { panes_.push_back(new Pane(boss)); }

 private:
  std::vector<Pane*> panes_;
};

class Handed {
 public:
  explicit Handed(Frame& frame) {
    panes_[0] = new Pane;
    frame.add(panes_[0]);
  }

 private:
  Pane* panes_[1];
};

class Folder {
 public:
  Folder() : listing_(opendir(".")) {}
  Folder(const Folder&) = delete;
  ~Folder() { closedir(static_cast<DIR*>(listing_)); }

 private:
  void* listing_;
};
