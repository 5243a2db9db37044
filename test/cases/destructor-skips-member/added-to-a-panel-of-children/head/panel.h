class Board;

class Knob {
 public:
  explicit Knob(Board* board);
};

class Panel {
 public:
  explicit Panel(Board* board) {
    bass_ = new Knob(board);
    middle_ = new Knob(board);
    treble_ = new Knob(board);
    volume_ = new Knob(board);
  }

 private:
  Knob* bass_;
  Knob* middle_;
  Knob* treble_;
  Knob* volume_;
};
