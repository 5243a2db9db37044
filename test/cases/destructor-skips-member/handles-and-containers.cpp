#include <cstdio>
#include <map>
#include <vector>

struct Leaf {};
struct gauge;
gauge* gauge_new();
void gauge_free(gauge*);

class Logs {
 public:
  Logs() : day_(std::fopen("day", "w")), night_(std::fopen("night", "w")) {}
  Logs(const Logs&) = delete;
  ~Logs() { std::fclose(day_); } // expect: night_
  void put(char c) { std::fputc(c, night_); }

 private:
  std::FILE* day_;
  std::FILE* night_;
};

class Panel {
 public:
  Panel() : speed_(gauge_new()), fuel_(gauge_new()) {}
  Panel(const Panel&) = delete;
  ~Panel() { gauge_free(speed_); } // expect: fuel_

 private:
  gauge* speed_;
  gauge* fuel_;
};

typedef std::vector<Leaf*> Leaves;

class Branch {
 public:
  Branch() : tip_(new Leaf) {}
  Branch(const Branch&) = delete;
  ~Branch() { delete tip_; } // expect: leaves_, byAge_
  void grow(int age) {
    leaves_.push_back(new Leaf);
    byAge_.insert(std::make_pair(age, new Leaf));
  }

 private:
  Leaf* tip_;
  Leaves leaves_;
  std::map<int, Leaf*> byAge_;
};
