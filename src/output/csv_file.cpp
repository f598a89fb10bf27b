#include "output/csv_file.hpp"

#include <fmt/core.h>

#include "output/files.hpp"

namespace cosserat {
namespace {

struct CsvText {
  std::string operator()(int value) const { return std::to_string(value); }

  // The shortest digits that read back exactly. Adding zero turns -0 into 0.
  std::string operator()(double value) const { return fmt::format("{}", value + 0.0); }

  std::string operator()(std::string text) const {
    if (text.find_first_of("=+-@\t\r") == 0) text.insert(0, "'");  // or a spreadsheet would run it
    if (text.find_first_of(",\"\n\r") == std::string::npos) return text;
    std::string quoted = "\"";
    for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
    return quoted + '"';
  }
};

}  // namespace

CsvFile::CsvFile(std::filesystem::path path, const std::vector<std::string>& columns)
    : path_(std::move(path)), file_(path_, std::ios::binary) {
  append({columns.begin(), columns.end()});
}

void CsvFile::append(const std::vector<Value>& row) {
  std::string line;
  for (const Value& value : row) line += std::visit(CsvText{}, value) + ',';
  line.back() = '\n';
  if (file_ << line << std::flush) {
    size_ += line.size();
    return;
  }
  // Half a number would read as a wrong one.
  const int cause = errno;
  file_.close();
  std::error_code ignored;
  std::filesystem::resize_file(path_, size_, ignored);
  errno = cause;
  fail_to_write(path_);
}

}  // namespace cosserat
