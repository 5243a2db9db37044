#ifndef RETRY_H
#define RETRY_H

namespace net {
class Retry {
 public:
  Retry(int limit, int delay);

 private:
  int limit_;
  int delay_;
};
}

#endif
