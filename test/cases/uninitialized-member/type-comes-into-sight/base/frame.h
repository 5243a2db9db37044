#include "codec_types.h"

struct Frame {
  codec_byte depth;
  codec_byte channels;
};
