#include <unistd.h>

#include <vector>

class Pipe {
 public:
  explicit Pipe(int fd) : fd_(fd) {}
  Pipe(Pipe&& other) : fd_(other.fd_) {}  // expect: fd_
  ~Pipe() { shut(); }
  void shut() {
    if (fd_ >= 0) close(fd_);
    fd_ = -1;
  }

 private:
  int fd_;
};

class Loan {
 public:
  explicit Loan(int fd) : fd_(fd), owns_(true) {}
  Loan(Loan&& other) : fd_(other.fd_), owns_(other.owns_) { other.owns_ = false; }
  ~Loan() {
    if (owns_) close(fd_);
  }

 private:
  int fd_;
  bool owns_;
};

class Shelf {
 public:
  Shelf() : owns_(true) { books_.push_back(new int(1)); }
  Shelf(const Shelf& other) : books_(other.books_), owns_(false) {}
  ~Shelf() {
    if (owns_)
      for (int* book : books_) delete book;
  }

 private:
  std::vector<int*> books_;
  bool owns_;
};
