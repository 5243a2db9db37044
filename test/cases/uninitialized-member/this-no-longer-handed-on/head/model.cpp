class Model;
void announce(Model* model);

class Model {
 public:
  Model() : size(0) {}
  int size;
  int next, last, first, spare;
};
