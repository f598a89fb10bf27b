#include "core/archive.hpp"

#include <stdexcept>

namespace cosserat {

void Archive::operator()(const std::string& name, std::vector<std::string>& values) const {
  if (is_loading()) {
    values = source_.texts.at(prefix_ + name);
  } else {
    target_->texts[prefix_ + name] = values;
  }
}

void Archive::operator()(const std::string& name, std::string& value) const {
  std::vector<std::string> list = {value};
  (*this)(name, list);
  value = list.at(0);
}

void Archive::operator()(const std::string& name, Vector& values) const {
  if (!is_loading()) return target_->numbers[prefix_ + name].assign(values.begin(), values.end());
  const std::vector<double>& stored = source_.numbers.at(prefix_ + name);
  if (values.size() != 0 && values.size() != std::ssize(stored))
    throw std::out_of_range(prefix_ + name);
  values = Eigen::Map<const Vector>(stored.data(), std::ssize(stored));
}

}  // namespace cosserat
