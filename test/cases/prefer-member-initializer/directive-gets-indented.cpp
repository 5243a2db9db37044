// The fix must leave `#if` in the first column.
class Lobby {
 public:
  Lobby();

 private:
  int seats_;
  int guests_;
  int audits_ = 0;
};

Lobby::Lobby()
{
    seats_ = 4;  // expect: seats_
    guests_ = 0;
#if AUDIT
    audits_ = 1;
#endif
}
