#include "context.h"

class Renderer : public Context {
 public:
  void open() {
    shader_ = 1;
  }
};
