#pragma once

#include <string>

namespace cosserat {

/// The JSON Schema of an analysis or a material point, for editors.
std::string input_schema();

}  // namespace cosserat
