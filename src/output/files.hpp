#pragma once

#include <filesystem>

#include <string_view>

namespace cosserat {

/// Creates the results folder. Throws `InputError` if it cannot be written to.
void prepare_folder(const std::filesystem::path& folder);

/// Writes the parts to a scratch file and then renames it, so that `path` is never seen half
/// written. Throws `std::runtime_error` if that fails.
void replace_file(const std::filesystem::path& path, std::initializer_list<std::string_view> parts);

[[noreturn]] void fail_to_write(const std::filesystem::path& path);

}  // namespace cosserat
