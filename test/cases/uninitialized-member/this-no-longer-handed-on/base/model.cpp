class Model;
void announce(Model* model);

class Model {
 public:
  Model() : size(0) { announce(this); }
  int size;
  int next, last, first, spare;
};
