#pragma once

#include <filesystem>
#include <functional>
#include <string_view>

namespace cosserat {

/// Creates the results folder. Throws `InputError` if it cannot be written to.
void prepare_folder(const std::filesystem::path& folder);

/// Has `write` fill a scratch file and then renames it, so that `path` is never seen half written.
/// Throws `std::runtime_error` if `write` returns false.
void replace_file(const std::filesystem::path& path,
                  const std::function<bool(const std::filesystem::path& scratch)>& write);

void replace_file(const std::filesystem::path& path, std::string_view contents);

[[noreturn]] void fail_to_write(const std::filesystem::path& path);

}  // namespace cosserat
