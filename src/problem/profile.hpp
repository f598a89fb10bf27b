#pragma once

#include <algorithm>
#include "problem/history.hpp"

namespace cosserat::problem {

/// Fields at equally spaced points of a straight line, for the end of each stage.
struct Profile {
  struct Column {
    std::string name;
    ResultField field;
  };

  Location where;
  std::string name;
  Vector3 from;
  Vector3 to;
  int point_count;  ///< both ends included
  std::vector<Column> columns = {};

  [[nodiscard]] double part_at(int point) const { return point / (point_count - 1.0); }
  [[nodiscard]] double distance(int point) const { return part_at(point) * (to - from).norm(); }
  /// The ends are exact, and so is any coordinate that they share.
  [[nodiscard]] Vector3 position(int point) const {
    return from.binaryExpr(to, [part = part_at(point)](double first, double last) {
      return std::lerp(first, last, part);
    });
  }
};

inline constexpr std::size_t longest_profile_name = 100;
inline constexpr std::string_view barred_from_profile_names = R"(/\:*?"<>|)";

/// Whether a text can be part of a file's name, on any system that the results are copied to.
inline bool is_profile_name(std::string_view text) {
  return !text.empty() && text.size() <= longest_profile_name &&
         text.find_first_of(barred_from_profile_names) == std::string_view::npos &&
         std::ranges::none_of(text, [](unsigned char c) { return c < ' '; });
}

/// The columns of a profile's file that come before its fields.
inline constexpr std::array<const char*, 5> fixed_profile_columns = {"stage", "distance", "x", "y",
                                                                     "z"};

}  // namespace cosserat::problem
