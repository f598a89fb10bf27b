#pragma once

#include <stdexcept>
#include <string>

namespace cosserat {

/// Where a value came from.
struct Location {
  std::string file = {};
  int line = 0;          ///< from 1; 0 if it has none
  std::string key = {};  ///< dotted path, as `--set` takes it

  /// "file:line: key", without the parts that are missing.
  [[nodiscard]] std::string text() const;
};

/// A fault in what the user supplied. The message says what is wrong and what to do about it.
class InputError : public std::runtime_error {
 public:
  InputError(const Location& where, const std::string& message);

  [[nodiscard]] const Location& where() const { return where_; }
  /// Without the place.
  [[nodiscard]] const std::string& message() const { return message_; }

 private:
  Location where_;
  std::string message_;
};

}  // namespace cosserat
