#include "core/error.hpp"

namespace cosserat {

std::string Location::text() const {
  std::string joined = file;
  if (line > 0) joined += ":" + std::to_string(line);
  if (!key.empty()) joined += (joined.empty() ? "" : ": ") + key;
  return joined;
}

InputError::InputError(const Location& where, const std::string& message)
    : std::runtime_error(where.text().empty() ? message : where.text() + ": " + message),
      where_(where),
      message_(message) {}

}  // namespace cosserat
