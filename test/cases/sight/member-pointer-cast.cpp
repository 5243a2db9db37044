// A cast to a pointer to member function makes the whole constructor "not parse".
struct Bell {
  void ring();
  void ring(int times);
};
void wire(void (Bell::*)(int));

class Door {
 public:
  Door() { wire(static_cast<void (Bell::*)(int)>(&Bell::ring)); }
  bool locked() const { return turns_ > 0; }

 private:
  int turns_; // expect: uninitialized-member turns_
};
