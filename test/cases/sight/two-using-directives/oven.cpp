#include "oven.h"
using namespace home;
using namespace kitchen;
Oven::Oven(int watts) : watts_(watts_) {} // expect: self-initialization watts_
