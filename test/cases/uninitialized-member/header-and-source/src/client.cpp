#include "../include/client.h"

Client::Client(int port)
    : port_(port) {
  reset();
}

void Client::reset() { sent_ = 0; }
