#pragma once

#include <cmath>

#include "core/error.hpp"
#include "input/keys.hpp"
#include "input/names.hpp"

namespace cosserat {

/// The numbers that a key allows.
struct Range {
  double low = -HUGE_VAL;
  double high = HUGE_VAL;
  bool includes_low = true;
  bool includes_high = true;

  static Range above(double bound) { return {bound, HUGE_VAL, false}; }
  static Range at_least(double bound) { return {bound}; }
  static Range between(double least, double most) { return {least, most, false, false}; }
};

/// A value of the input file, with its place there. Each accessor throws `InputError` if the value
/// is not of the kind it asks for.
struct Entry {
  enum class Kind { empty, scalar, list, mapping };

  Kind kind = Kind::empty;
  Location where = {};
  std::string key = {};  ///< within a mapping, as written
  std::string scalar = {};
  std::vector<Entry> children = {};

  [[noreturn]] void fail(const std::string& message) const;

  [[nodiscard]] const std::string& text() const;
  /// Empty if the value is anything but a plain number.
  [[nodiscard]] std::optional<double> try_number() const;
  [[nodiscard]] double number(const Range& allowed = {}) const;
  [[nodiscard]] int integer(int least, int most) const;
  [[nodiscard]] bool boolean() const;
  /// The place of the value among `keywords`.
  [[nodiscard]] int keyword(const Names& keywords) const;
  [[nodiscard]] const std::vector<Entry>& list() const;
  /// A list, or a single value in place of a list of one.
  [[nodiscard]] std::vector<Entry> one_or_more() const {
    return kind == Kind::scalar ? std::vector{*this} : list();
  }
  /// A text that stays the same when the file is only laid out, ordered or spelt another way.
  [[nodiscard]] std::string statement() const;
  /// The entries of a mapping whose keys are the user's own names.
  [[nodiscard]] const std::vector<Entry>& named_entries() const;
};

/// A mapping whose keys have been checked against the table of keys.
class Mapping {
 public:
  Mapping(const Entry& entry, Topic topic);

  [[nodiscard]] const Entry& entry() const { return entry_; }
  /// Null if the key is absent.
  [[nodiscard]] const Entry* find(std::string_view key) const;
  [[nodiscard]] const Entry& require(std::string_view key) const;
  [[nodiscard]] double number_or(std::string_view key, double fallback, const Range& allowed) const;
  /// The entries of a list that may be left out.
  [[nodiscard]] const std::vector<Entry>& list_or_none(std::string_view key) const;

  /// Refuses the first of these keys that is present.
  void forbid(std::initializer_list<std::string_view> keys, const std::string& reason) const;
  /// The place of the only one of these keys that is present.
  [[nodiscard]] int one_of(const Names& keys) const;

 private:
  const Entry& entry_;
  Topic topic_;
};

}  // namespace cosserat
