#pragma once

#include <filesystem>

#include "input/entry.hpp"

namespace cosserat {

/// The whole of a file. A failure is blamed on `asked_by`.
std::string read_file(const std::filesystem::path& path, const Location& asked_by);

/// Parses YAML, resolving anchors and merge keys. `source` names it in messages.
Entry parse_document(const std::string& yaml, const std::string& source);

/// Applies one `PATH=VALUE` of `--set`. The value `null` removes the entry.
void apply_override(Entry& document, const std::string& assignment);

/// Reads an input file and applies the overrides in order.
Entry load_document(const std::filesystem::path& path, const Names& overrides);

}  // namespace cosserat
