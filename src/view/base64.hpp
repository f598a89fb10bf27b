#pragma once

#include <string>
#include <string_view>

namespace cosserat::view {

/// Appends the encoding of RFC 4648, in which a page holds binary data.
void append_base64(std::string_view bytes, std::string& text);

}  // namespace cosserat::view
