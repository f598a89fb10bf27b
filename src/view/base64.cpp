#include "view/base64.hpp"

#include <cstdint>

namespace cosserat::view {

void append_base64(std::string_view bytes, std::string& text) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  const auto byte = [&](std::size_t k) -> std::uint32_t {
    return k < bytes.size() ? static_cast<unsigned char>(bytes[k]) : 0;
  };
  const std::size_t start = text.size();
  text.resize(start + (bytes.size() + 2) / 3 * 4);
  char* next = text.data() + start;
  for (std::size_t first = 0; first < bytes.size(); first += 3) {
    const std::uint32_t bits = byte(first) << 16 | byte(first + 1) << 8 | byte(first + 2);
    for (const int shift : {18, 12, 6, 0}) *next++ = digits[bits >> shift & 63];
  }
  for (std::size_t missing = bytes.size(); missing % 3 != 0; ++missing) *--next = '=';
}

}  // namespace cosserat::view
