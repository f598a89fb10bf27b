#include "report/page_file.hpp"

#include <fstream>

#include "output/files.hpp"
#include "report/html.hpp"
#include "report/page_assets.hpp"
#include "view/base64.hpp"

namespace cosserat::report {
namespace {

constexpr std::string_view first_line =
    R"(<!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><meta name="generator" content="cosserat">)";

/// The MIT License asks that this go with every copy of the libraries, and each page holds one.
constexpr std::string_view library_notice = R"(<!--
This page holds three.js, Copyright 2010-2019 three.js authors, and Chart.js, Copyright 2014-2022 Chart.js Contributors.
Both are under the MIT License: https://opensource.org/license/mit
-->
)";

std::string head_of(const output::Job& job) {
  std::string digest;
  view::append_base64(page_script_digest, digest);
  const std::string title = escaped(!job.title.empty() ? job.title
                                    : job.file.empty() ? "Results"
                                                       : job.file);
  return fmt::format(R"(
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{0}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{1}</title>
<style>
{2}</style></head>
<body><h1>{1}</h1>
<noscript><p class="note">The view and the charts need JavaScript, which is turned off here.</p></noscript>
)",
                     digest, title, page_style);
}

std::string input_section(const output::Job& job) {
  if (job.file.empty()) return "<h2>Input</h2><p>This folder has no record of it.</p>\n";
  std::string html =
      fmt::format("<h2>Input</h2><p>{}</p><pre>\n{}</pre>\n", escaped(job.file), escaped(job.text));
  for (const std::string& assignment : job.overrides)
    html += fmt::format("<pre>--set {}</pre>\n", escaped(assignment));
  return html;
}

}  // namespace

void write_page(const std::filesystem::path& path, const output::Job& job, const PageText& text,
                const view::ViewData& view) {
  const bool has_view = view.frame_count() > 0;
  const std::string data = has_view ? json_element(view.json(job.up, job.sketch), "view-data") : "";
  output::replace_file(
      path, {first_line, head_of(job), text.opening, has_view ? view_markup : "", text.view_notes,
             text.rest, input_section(job), data, R"(<script type="text/plain" id="view-arrays">)",
             view.arrays(), "</script>\n", library_notice, "<script>", page_script,
             "</script>\n</body></html>\n"});
}

bool is_page(const std::filesystem::path& path) {
  std::string line(first_line.size(), ' ');
  std::ifstream(path).read(line.data(), std::ssize(line));
  return line == first_line;
}

}  // namespace cosserat::report
