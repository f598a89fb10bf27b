#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "core/error.hpp"

namespace cosserat {

/// Walks through the blank-separated words of a mesh file, and blames faults on their line.
class WordReader {
 public:
  WordReader(std::string_view text, std::string source) : text_(text), source_(std::move(source)) {}

  /// Empty at the end of the text.
  std::string_view word() {
    while (place_ < text_.size() && is_blank(text_[place_])) ++place_;
    const std::size_t start = place_;
    while (place_ < text_.size() && !is_blank(text_[place_])) ++place_;
    return text_.substr(start, place_ - start);
  }

  std::string_view rest_of_line() {
    const std::size_t start = place_;
    place_ = std::min(text_.find('\n', start), text_.size());
    return text_.substr(start, place_ - start);
  }

  template <class Number>
  Number number() {
    const std::string_view digits = word();
    Number value{};
    const char* const end = digits.data() + digits.size();
    const auto [stop, error] = std::from_chars(digits.data(), end, value);
    if (error != std::errc{} || stop != end || !std::isfinite(static_cast<double>(value))) {
      refuse("a number", digits);
    }
    return value;
  }

  std::int64_t integer() { return number<std::int64_t>(); }

  /// A number of items to follow, which the rest of the text must have room for.
  std::size_t item_count() {
    const auto items = number<std::size_t>();
    if (items > text_.size() - place_) {
      fail(fmt::format(
          "the file is too short for the {} items announced here; write the mesh again", items));
    }
    return items;
  }

  void skip(std::size_t words) {
    for (std::size_t k = 0; k < words; ++k) word();
  }

  void expect(std::string_view wanted) {
    if (const std::string_view found = word(); found != wanted) refuse(wanted, found);
  }

  [[noreturn]] void fail(const std::string& message) const {
    const auto line = 1 + std::ranges::count(text_.substr(0, place_), '\n');
    throw InputError({source_, static_cast<int>(line)}, message);
  }

 private:
  static bool is_blank(char c) { return c == ' ' || c == '\n' || c == '\r' || c == '\t'; }

  [[noreturn]] void refuse(std::string_view wanted, std::string_view found) const {
    fail(fmt::format("expected {} but found {}; the file is damaged, so write the mesh again",
                     wanted, found.empty() ? "its end" : fmt::format("'{}'", found.substr(0, 40))));
  }

  std::string_view text_;
  std::string source_;
  std::size_t place_ = 0;
};

}  // namespace cosserat
