#include "input/document.hpp"

#include <fmt/core.h>
#include <yaml-cpp/yaml.h>

#include <cstring>
#include <fstream>
#include <sstream>

#include "core/containers.hpp"

namespace cosserat {
namespace {

// Aliases can expand a small file without bound.
constexpr int depth_limit = 64;
constexpr int value_limit = 1'000'000;

class Converter {
 public:
  Converter(std::string source, bool with_lines)
      : source_(std::move(source)), with_lines_(with_lines) {}

  Entry convert(const YAML::Node& node, const YAML::Mark& mark, int depth) {
    Entry entry{.where = {source_, with_lines_ ? mark.line + 1 : 0}};
    if (depth > depth_limit || ++values_ > value_limit) {
      entry.fail(
          fmt::format("the file holds over {} values or nests over {} deep; check its aliases",
                      value_limit, depth_limit));
    }
    if (node.IsScalar()) {
      entry.kind = Entry::Kind::scalar;
      entry.scalar = node.Scalar();
    } else if (node.IsSequence()) {
      entry.kind = Entry::Kind::list;
      for (const YAML::Node& item : node) {
        entry.children.push_back(convert(item, item.Mark(), depth + 1));
      }
    } else if (node.IsMap()) {
      entry.kind = Entry::Kind::mapping;
      for (const auto& pair : node) {
        entry.children.push_back(convert(pair.second, pair.first.Mark(), depth + 1));
        entry.children.back().key = pair.first.IsScalar() ? pair.first.Scalar() : "";
      }
      resolve_merges(entry);
    }
    return entry;
  }

 private:
  static void resolve_merges(Entry& mapping) {
    std::vector<Entry>& children = mapping.children;
    const auto merge = std::ranges::find(children, "<<", &Entry::key);
    if (merge == children.end()) return;
    const std::vector<Entry> sources =
        merge->kind == Entry::Kind::list ? merge->children : std::vector{*merge};
    children.erase(merge);
    for (const Entry& source : sources) {
      for (const Entry& inherited : source.named_entries()) {
        const auto same = [&](const Entry& own) {
          return lower_case(own.key) == lower_case(inherited.key);
        };
        if (std::ranges::none_of(children, same)) children.push_back(inherited);
      }
    }
  }

  std::string source_;
  bool with_lines_;
  int values_ = 0;
};

/// What `--set` calls a child: its key, or in a list its name, or else its index.
std::string label(const Entry& parent, int index) {
  const Entry& child = parent.children[index];
  if (parent.kind == Entry::Kind::mapping) return child.key;
  for (const Entry& field : child.children) {
    if (lower_case(field.key) == "name" && !field.scalar.empty()) return field.scalar;
  }
  return std::to_string(index);
}

void assign_paths(Entry& entry, const std::string& path) {
  entry.where.key = path;
  for (int k = 0; k < count(entry.children); ++k) {
    assign_paths(entry.children[k], (path.empty() ? "" : path + ".") + label(entry, k));
  }
}

Entry parse_yaml(const std::string& yaml, const std::string& source, bool with_lines) {
  try {
    const std::vector<YAML::Node> documents = YAML::LoadAll(yaml);
    for (std::size_t k = 1; k < documents.size(); ++k) {
      if (documents[k].IsNull()) continue;
      throw InputError({source, documents[k].Mark().line + 1},
                       "a second YAML document starts here; remove the '---' before it");
    }
    if (documents.empty()) return {.where = {source}};
    return Converter(source, with_lines).convert(documents[0], documents[0].Mark(), 0);
  } catch (const YAML::Exception& error) {
    const bool tabs = yaml.find("\n\t") != std::string::npos;
    throw InputError({source, with_lines ? error.mark.line + 1 : 0},
                     fmt::format("this is not valid YAML ({}); {}", error.msg,
                                 tabs ? "indent with spaces, not tabs"
                                      : "check the indentation and the brackets here and on the "
                                        "lines above, and put formulas in quotes"));
  }
}

void set_value(Entry& parent, std::string_view path, Entry value) {
  const Location where = value.where;
  if (parent.kind == Entry::Kind::scalar) {
    throw InputError(where, fmt::format("{} is a single value with no parts; set the whole of it",
                                        parent.where.key));
  }
  Names labels;
  for (int k = 0; k < count(parent.children); ++k) labels.push_back(label(parent, k));

  // A name may hold dots, so try ever longer starts of the path.
  std::size_t end = path.find('.');
  while (end != std::string_view::npos && !find_name(labels, path.substr(0, end))) {
    end = path.find('.', end + 1);
  }
  std::optional<int> index = find_name(labels, path.substr(0, end));
  if (!index) {
    end = path.find('.');
    const std::string missing(path.substr(0, end));
    if (parent.kind == Entry::Kind::list || value.kind == Entry::Kind::empty) {
      throw InputError(
          where, fmt::format("there is no entry '{}'; {}", missing, suggest(labels, missing)));
    }
    parent.kind = Entry::Kind::mapping;
    index = count(parent.children);
    parent.children.push_back({.where = where, .key = missing});
  }

  Entry& child = parent.children[*index];
  if (end != std::string_view::npos) {
    set_value(child, path.substr(end + 1), std::move(value));
  } else if (value.kind == Entry::Kind::empty) {
    parent.children.erase(parent.children.begin() + *index);
  } else {
    value.key = child.key;
    child = std::move(value);
  }
}

}  // namespace

std::string read_file(const std::filesystem::path& path, const Location& asked_by) {
  std::error_code ignored;
  const bool is_folder = std::filesystem::is_directory(path, ignored);
  const std::ifstream file(path, std::ios::binary);
  if (!file || is_folder) {
    throw InputError(asked_by, fmt::format("cannot read '{}': {}; check the path", path.string(),
                                           std::strerror(is_folder ? EISDIR : errno)));
  }
  std::ostringstream contents;
  contents << file.rdbuf();
  return std::move(contents).str();
}

Entry parse_document(const std::string& yaml, const std::string& source) {
  Entry document = parse_yaml(yaml, source, true);
  assign_paths(document, "");
  return document;
}

void apply_override(Entry& document, const std::string& assignment) {
  const std::size_t equals = assignment.find('=');
  if (equals == std::string::npos || equals == 0 || equals + 1 == assignment.size()) {
    throw InputError({"--set " + assignment}, "write PATH=VALUE, such as mesh.refine=1");
  }
  const std::string path = assignment.substr(0, equals);
  Entry value = parse_yaml(assignment.substr(equals + 1), "--set", false);
  value.where.key = path;
  set_value(document, path, std::move(value));
  assign_paths(document, "");
}

Entry load_document(const std::filesystem::path& path, const Names& overrides) {
  Entry document = parse_document(read_file(path, {}), path.string());
  for (const std::string& assignment : overrides) apply_override(document, assignment);
  return document;
}

}  // namespace cosserat
