#include "output/files.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cstring>
#include <fstream>

#include "core/error.hpp"

namespace cosserat {

void prepare_folder(const std::filesystem::path& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (!error && access(folder.c_str(), W_OK) != 0) error.assign(errno, std::generic_category());
  if (error) {
    throw InputError(
        {}, fmt::format("cannot write results to '{}': {}; choose another folder with --output",
                        folder.string(), error.message()));
  }
}

void replace_file(const std::filesystem::path& path, const std::vector<std::string_view>& parts) {
  const std::filesystem::path scratch = path.string() + ".part";
  std::ofstream file(scratch, std::ios::binary);
  for (const std::string_view part : parts) file << part;
  file.close();
  if (file.good() && std::rename(scratch.c_str(), path.c_str()) == 0) return;
  const int cause = errno;
  unlink(scratch.c_str());
  errno = cause;
  fail_to_write(path);
}

std::optional<std::string> contents_of(const std::filesystem::path& path) {
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(path, error);
  if (error) return {};
  std::string bytes(size, '\0');
  if (!std::ifstream(path, std::ios::binary).read(bytes.data(), std::ssize(bytes))) return {};
  return bytes;
}

void fail_to_write(const std::filesystem::path& path) {
  throw std::runtime_error(
      fmt::format("cannot write '{}': {}", path.string(), std::strerror(errno)));
}

}  // namespace cosserat
