#include "retry.h"

namespace net {
Retry::Retry(int limit, int delay) // expect: delay
    : limit_(limit) {}
}
