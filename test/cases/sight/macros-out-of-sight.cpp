// no-compile: the header is out of sight
#include <sdk.h>
class Sluice {
 public:
  sdk_export Sluice(int rate) {
    SDK_STORE(rate);
    sdk_trace("made")
    set_depth(2);
  }
  sdk_export int flow() const { return m_rate * m_depth * m_rate_limit; }
  SDK_ACCESSORS(int, depth)

 private:
  int m_rate;
  int m_depth;
  int m_rate_limit; // expect: uninitialized-member m_rate_limit
};
