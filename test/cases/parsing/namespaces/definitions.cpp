#include "items.h"

disk::Item::Item() : size(0) {}

namespace net {
http::Item::Item() : port(80) {}
}
