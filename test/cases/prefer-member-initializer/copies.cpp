#include <string>
#include <utility>
#include <vector>
enum class Mode { Fast, Slow };
struct Size {
  int width;
  int height;
  Size(int w, int h) {
    height = h; // expect: height
    width = w;
  }
  explicit Size(int side) { width = side; height = side; } // expect: width
};
struct Job {
  int id;
  std::string name;
  Mode mode;
  int tries;
  bool done;
  Job(int number, std::string name)
      : id(number),
        tries(0) {
    this->name = std::move(name); // expect: name
    mode = Mode::Fast;
    done = false;

    start();
  }
  void start() {}
};
struct Commented {
  int limit;
  Commented() {
    // Measured.
    limit = 3; // expect: limit
  }
};
struct Checked {
  int limit;
  explicit Checked(int value) {
    if (value < 0) throw value;
    limit = value;
  }
};
struct Converted {
  std::string text;
  explicit Converted(char letter) { text = letter; }
};
struct Delegating {
  int limit;
  Delegating() : limit(1) {}
  explicit Delegating(int value) : Delegating() { limit = value; }
};
struct Observed {
  int base = 1;
  int twice = base * 2;
  explicit Observed(int value) { base = value; }
};
struct Reordered {
  std::string kept;
  std::string copy;
  explicit Reordered(std::string text) {
    copy = text; // expect: copy
    kept = std::move(text);
  }
};
