#pragma once

#include <string_view>

// The build makes these from the folder `page`.

namespace cosserat::report {

/// With its libraries.
extern const std::string_view page_script;
/// The bytes of its SHA-256, by which a page allows that script and no other.
extern const std::string_view page_script_digest;
extern const std::string_view page_style;
extern const std::string_view view_markup;

}  // namespace cosserat::report
