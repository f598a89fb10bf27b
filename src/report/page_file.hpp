#pragma once

#include <filesystem>

#include "output/job_file.hpp"
#include "view/view_data.hpp"

namespace cosserat::report {

/// The sections of a page, in HTML.
struct PageText {
  std::string opening;
  std::string view_notes;  ///< on what the view lacks
  std::string rest;
};

/// Writes one file that needs no other, and ends with the job's input. It has no view if that has
/// no frames.
void write_page(const std::filesystem::path& path, const output::Job& job, const PageText& text,
                const view::ViewData& view);

/// Whether any release has written the file.
bool is_page(const std::filesystem::path& path);

}  // namespace cosserat::report
