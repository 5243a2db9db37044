#include <string>
struct Sink {
  virtual void put(char c) = 0;
  ~Sink() {}
};
struct TextSink : Sink {
  void put(char c) override { text += c; }
  std::string text;
};
void drain() {
  Sink* sink = new TextSink;
  sink->put('x');
  delete sink;  // expect: sink
}
