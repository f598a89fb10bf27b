#pragma once

#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "core/error.hpp"

namespace cosserat {

/// A line that starts with `*`. Its name and its options' names are in lower case, without blanks.
struct AbaqusKeyword {
  Location where;
  std::string name;
  std::map<std::string, std::string> options;

  [[nodiscard]] bool has(const std::string& option) const { return options.contains(option); }
  /// Empty if the option is absent.
  [[nodiscard]] std::string value(const std::string& option) const {
    return has(option) ? options.at(option) : "";
  }
  [[nodiscard]] std::string require(const std::string& option) const;
};

/// Walks through the keywords and data lines of an Abaqus input file and of those that it includes.
class AbaqusLines {
 public:
  AbaqusLines(std::string bytes, const std::string& path);

  /// Skips what is left of the present keyword's data. Empty at the end.
  std::optional<AbaqusKeyword> next_keyword();
  /// Moves to the keyword's next line of data, if it has one.
  bool next_data();
  /// Goes on with the lines of another file, and then with those of this one.
  void include(const AbaqusKeyword& keyword);

  /// Of the line of data, without an empty last one. They last until the next move.
  [[nodiscard]] const std::vector<std::string_view>& fields() const { return fields_; }
  /// 0 for a field that is blank or left out.
  [[nodiscard]] double real(std::size_t field) const;
  [[nodiscard]] std::int64_t label(std::size_t field) const;

  [[nodiscard]] Location where() const { return {files_.back().path, files_.back().line}; }
  [[noreturn]] void fail(const std::string& message) const { throw InputError(where(), message); }

 private:
  struct File {
    std::string path;
    std::string text;
    std::size_t place = 0;
    int line = 0;
  };

  /// The next line that is no comment and not blank; empty at the end.
  std::string_view next_line();
  AbaqusKeyword read_keyword(std::string_view line);

  std::deque<File> files_;  // those that are open
  std::optional<AbaqusKeyword> waiting_;
  std::vector<std::string_view> fields_;
  int includes_ = 0;
  std::int64_t bytes_ = 0;
};

/// The number of a node or an element; empty if the text is a name.
std::optional<std::int64_t> as_label(std::string_view text);

}  // namespace cosserat
