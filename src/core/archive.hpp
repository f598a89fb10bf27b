#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/sparse.hpp"

namespace cosserat {

/// A state as named lists of numbers and of texts. Checkpoints hold these, so the names and their
/// meanings are part of that format.
struct Records {
  std::map<std::string, std::vector<double>> numbers;
  std::map<std::string, std::vector<std::string>> texts;
};

/// Copies values to or from records, so that one `persist` function serves for both. Loading throws
/// `std::out_of_range` for a record that is missing or of the wrong size.
class Archive {
 public:
  static Archive saving_to(Records& records) { return {records, &records, ""}; }
  static Archive loading_from(const Records& records) { return {records, nullptr, ""}; }

  [[nodiscard]] bool is_loading() const { return target_ == nullptr; }
  /// The records whose names start with `name` and a dot.
  [[nodiscard]] Archive section(const std::string& name) const {
    return {source_, target_, prefix_ + name + "."};
  }

  template <class Number>
  requires std::is_arithmetic_v<Number>
  void operator()(const std::string& name, Number& value) const {
    std::vector<Number> list = {value};
    (*this)(name, list);
    value = list.at(0);
  }

  template <class Number>
  void operator()(const std::string& name, std::vector<Number>& values) const {
    if (!is_loading()) return target_->numbers[prefix_ + name].assign(values.begin(), values.end());
    const std::vector<double>& stored = source_.numbers.at(prefix_ + name);
    values.assign(stored.begin(), stored.end());
  }

  void operator()(const std::string& name, std::vector<std::string>& values) const;
  void operator()(const std::string& name, std::string& value) const;
  /// A vector that has a size already must keep it.
  void operator()(const std::string& name, Vector& values) const;

 private:
  Archive(const Records& source, Records* target, std::string prefix)
      : source_(source), target_(target), prefix_(std::move(prefix)) {}

  const Records& source_;
  Records* target_;
  std::string prefix_;
};

}  // namespace cosserat
