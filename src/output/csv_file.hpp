#pragma once

#include <filesystem>
#include <fstream>
#include <variant>
#include <vector>

namespace cosserat {

/// A table that reaches the disk one whole row at a time.
class CsvFile {
 public:
  using Value = std::variant<int, double, std::string>;

  CsvFile(std::filesystem::path path, const std::vector<std::string>& columns);

  void append(const std::vector<Value>& row);

 private:
  std::filesystem::path path_;
  std::ofstream file_;
  std::uintmax_t size_ = 0;
};

}  // namespace cosserat
