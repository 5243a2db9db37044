struct Counter {
  int _Total = 0; // expect: _Total
  int hit__count = 0; // expect: hit__count
  int _fine = 0;
  explicit Counter(int __start) : _fine(__start) {} // expect: __start
  Counter(int _First, int _second); // expect: _First
};
