#pragma once

#include <fmt/core.h>

#include <string>
#include <vector>

namespace cosserat::report {

/// Keeps any text a text, between tags and within an attribute's quotes.
inline std::string escaped(std::string_view text) {
  std::string safe;
  for (const char c : text) {
    if (std::string_view("&<>\"'").find(c) != std::string_view::npos) {
      safe += fmt::format("&#{};", static_cast<int>(c));
    } else if (static_cast<unsigned char>(c) >= ' ' || c == '\n' || c == '\t') {
      safe += c;
    }
  }
  return safe;
}

/// Data for the page's script. No name within it can end the element.
inline std::string json_element(std::string_view json, std::string_view role) {
  std::string html = fmt::format(R"(<script type="application/json" class="{}">)", role);
  for (const char c : json) {
    if (c == '<') {
      html += R"(\u003c)";
    } else {
      html += c;
    }
  }
  return html + "</script>";
}

/// Of a text that tells of something missing or amiss.
inline std::string note(std::string_view text) {
  return fmt::format("<p class=\"note\">{}</p>\n", escaped(text));
}

/// All three are texts. The status is also the class that gives the line its colour.
inline std::string status_line(std::string_view status, std::string_view message,
                               std::string_view aside) {
  return fmt::format("<p class=\"status {0}\"><b>{0}</b>{1}{2} <small>{3}</small></p>\n",
                     escaped(status), message.empty() ? "" : ": ", escaped(message),
                     escaped(aside));
}

/// Nothing if there are none.
inline std::string warning_list(const std::vector<std::string>& warnings) {
  std::string items;
  for (const std::string& warning : warnings) items += "<li>" + escaped(warning);
  return items.empty() ? "" : R"(<ul class="warnings">)" + items + "</ul>\n";
}

/// A figure that a page opens with. All three are texts.
inline std::string tile(std::string_view name, std::string_view value,
                        std::string_view remark = "") {
  return fmt::format(R"(<div class="tile"><span>{}</span><b>{}</b><small>{}</small></div>)",
                     escaped(name), escaped(value), escaped(remark));
}

/// `content` is HTML, and `caption` is text.
inline std::string figure(std::string_view content, std::string_view caption) {
  return fmt::format("<figure>{}<figcaption>{}</figcaption></figure>\n", content, escaped(caption));
}

}  // namespace cosserat::report
