typedef unsigned char codec_byte;

struct Frame {
  codec_byte depth;
  codec_byte channels;
};
