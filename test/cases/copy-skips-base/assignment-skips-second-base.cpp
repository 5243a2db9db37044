struct Named { int tag = 0; };
struct Priced { int cents = 0; };
struct Ticket : Named, Priced {
  int row = 0;
  Ticket& operator=(const Ticket& from) {  // expect: Priced
    Named::operator=(from);
    row = from.row;
    return *this;
  }
};
