#include <memory>
#include <string>
#include <utility>

struct Renamed {
  int value;
  explicit Renamed(int initial) : value(value) {} // expect: value
};
struct Braced {
  int size_;
  explicit Braced(int size) : size_{size_} {} // expect: size_
};
struct ThroughCast {
  int m_count;
  explicit ThroughCast(long count) : m_count(static_cast<int>(m_count)) {} // expect: m_count
};
struct ThroughMove {
  std::unique_ptr<int> data_;
  explicit ThroughMove(std::unique_ptr<int> data) : data_(std::move(data_)) {} // expect: data_
};
struct ThroughThis {
  int id;
  explicit ThroughThis(int id) : id(this->id) {} // expect: id
};
struct Copy {
  std::string name;
  Copy(const Copy& other) : name(name) {} // expect: name
};
struct Reference {
  int& target_;
  explicit Reference(int& target) : target_(target_) {} // expect: target_
};
struct WouldDangle {
  const int& target_;
  explicit WouldDangle(int target) : target_(target_) {} // expect: target_
};
struct NoParameter {
  int depth;
  NoParameter() : depth(depth) {} // expect: depth
};
struct TwoCandidates {
  int depth;
  TwoCandidates(int a, int b) : depth(depth) {} // expect: depth
};
struct InDefault {
  int level = level; // expect: level
};
