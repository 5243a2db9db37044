class Converter {
  typedef struct State {
    int depth;
    State(const State& other) : depth(depth) {}  // expect: self-initialization depth
  };
};
