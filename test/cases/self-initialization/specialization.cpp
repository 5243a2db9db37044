template <class T> struct Limits { static const int digits = 24; };
template <> struct Limits<short> { static const int digits = Limits<float>::digits; };
