#include "input/gmsh_file.hpp"

#include <unordered_map>

#include "core/containers.hpp"
#include "input/word_reader.hpp"

namespace cosserat {
namespace {

struct GmshType {
  int code;
  Shape shape;
  int node_count;  // any beyond the corners and edges are on faces or inside, and are not used
};

constexpr std::array<GmshType, 16> gmsh_types = {{
    {15, Shape::point, 1},
    {1, Shape::line, 2},
    {8, Shape::line, 3},
    {2, Shape::triangle, 3},
    {9, Shape::triangle, 6},
    {3, Shape::quadrilateral, 4},
    {16, Shape::quadrilateral, 8},
    {10, Shape::quadrilateral, 9},
    {4, Shape::tetrahedron, 4},
    {11, Shape::tetrahedron, 10},
    {5, Shape::hexahedron, 8},
    {17, Shape::hexahedron, 20},
    {12, Shape::hexahedron, 27},
    {6, Shape::wedge, 6},
    {18, Shape::wedge, 15},
    {13, Shape::wedge, 18},
}};

/// Where Gmsh's k-th node of a shape goes. The corners agree; the edges of solids do not.
int slot_of(Shape shape, int k) {
  constexpr std::array tetrahedron = {4, 5, 6, 7, 9, 8};
  constexpr std::array hexahedron = {8, 11, 16, 9, 17, 10, 18, 19, 12, 15, 13, 14};
  constexpr std::array wedge = {6, 8, 12, 7, 13, 14, 9, 11, 10};
  const int edge = k - reference_cell(shape).corner_count;
  if (edge < 0) return k;
  if (shape == Shape::tetrahedron) return tetrahedron[edge];
  if (shape == Shape::hexahedron) return hexahedron[edge];
  return shape == Shape::wedge ? wedge[edge] : k;
}

class GmshParser {
 public:
  GmshParser(std::string_view text, const std::string& source) : in_(text, source) {
    mesh_.source = {source};
  }

  RawMesh parse() && {
    for (std::string_view word = in_.word(); !word.empty(); word = in_.word()) {
      if (word.starts_with('$')) read_section(word.substr(1));
    }
    if (version_ == 0) {
      throw InputError(mesh_.source, "this is not a Gmsh mesh; export one in format 2.2 or 4.1");
    }
    for (const auto& [tag, members] : physical_groups_) {
      const auto named = physical_names_.find(tag);
      std::vector<int>& set =
          mesh_.element_sets[named != physical_names_.end() ? named->second
                                                            : std::to_string(tag.second)];
      set.insert(set.end(), members.begin(), members.end());
    }
    return std::move(mesh_);
  }

 private:
  using Tag = std::pair<std::int64_t, std::int64_t>;  // dimension and number

  void read_section(std::string_view name) {
    const std::string end = fmt::format("$End{}", name);
    if (name == "MeshFormat") {
      read_format();
    } else if (name == "PhysicalNames") {
      read_names();
    } else if (name == "Entities") {
      read_entities();
    } else if (name == "PartitionedEntities") {
      in_.fail("the mesh is partitioned; export it whole");
    } else if (name == "Nodes" && version_ != 0) {
      version_ == 2 ? read_node_list() : read_node_blocks();
    } else if (name == "Elements" && version_ != 0) {
      version_ == 2 ? read_element_list() : read_element_blocks();
    } else {
      for (auto word = in_.word(); !word.empty() && word != end;) word = in_.word();
      return;
    }
    in_.expect(end);
  }

  void read_format() {
    const std::string_view version = in_.word();
    if (!version.starts_with('2') && version != "4.1") {
      in_.fail(
          fmt::format("Gmsh format {} is not supported; export in format 2.2 or 4.1", version));
    }
    version_ = version == "4.1" ? 4 : 2;
    if (in_.integer() != 0) in_.fail("the mesh is binary; export it as ASCII (Mesh.Binary = 0)");
    in_.skip(1);
  }

  Tag read_tag() {
    const std::int64_t dimension = in_.integer();
    return {dimension, in_.integer()};
  }

  void read_names() {
    for (std::size_t left = in_.item_count(); left > 0; --left) {
      const Tag tag = read_tag();
      const std::string_view line = in_.rest_of_line();
      const std::size_t open = line.find('"');
      const std::size_t close = line.rfind('"');
      if (open == close) in_.fail("expected a name in quotes; write the mesh again");
      if (close > open + 1) physical_names_[tag] = line.substr(open + 1, close - open - 1);
    }
  }

  void read_entities() {
    std::array<std::size_t, 4> counts{};
    for (std::size_t& entities : counts) entities = in_.item_count();
    for (int dimension = 0; dimension < 4; ++dimension) {
      for (std::size_t k = 0; k < counts[dimension]; ++k) {
        std::vector<std::int64_t>& groups = entity_groups_[{dimension, in_.integer()}];
        in_.skip(dimension == 0 ? 3 : 6);  // its position or bounding box
        groups.resize(in_.item_count());
        for (std::int64_t& group : groups) group = in_.integer();
        if (dimension > 0) in_.skip(in_.item_count());  // its boundary
      }
    }
  }

  void read_node(std::int64_t number) {
    Vector3 position;
    for (double& coordinate : position) coordinate = in_.number<double>();
    if (!node_index_.try_emplace(number, count(mesh_.nodes)).second) {
      in_.fail(fmt::format("node {} is defined twice; write the mesh again", number));
    }
    mesh_.nodes.push_back(position);
  }

  void read_node_list() {
    for (std::size_t left = in_.item_count(); left > 0; --left) read_node(in_.integer());
  }

  void read_node_blocks() {
    std::size_t blocks = in_.item_count();
    in_.skip(3);
    for (; blocks > 0; --blocks) {
      const std::int64_t dimension = std::clamp<std::int64_t>(read_tag().first, 0, 3);
      const bool parametric = in_.integer() != 0;
      std::vector<std::int64_t> numbers(in_.item_count());
      for (std::int64_t& number : numbers) number = in_.integer();
      for (const std::int64_t number : numbers) {
        read_node(number);
        if (parametric) in_.skip(dimension);
      }
    }
  }

  const GmshType& read_type() {
    const std::int64_t code = in_.integer();
    const auto* const type = std::ranges::find(gmsh_types, code, &GmshType::code);
    if (type != gmsh_types.end()) return *type;
    if (code == 7 || code == 14 || code == 19) {
      in_.fail("the mesh has pyramids; use only tetrahedra, hexahedra and wedges");
    }
    in_.fail(fmt::format(
        "Gmsh element type {} is cubic or of higher order; mesh with Mesh.ElementOrder = 1 or 2",
        code));
  }

  void read_element(std::int64_t number, const GmshType& type,
                    std::span<const std::int64_t> groups) {
    Cell element{.shape = type.shape, .number = number};
    for (int k = 0; k < type.node_count; ++k) {
      const std::int64_t node = in_.integer();
      const auto found = node_index_.find(node);
      if (found == node_index_.end()) {
        in_.fail(fmt::format("element {} uses node {}, which the file lacks; write the mesh again",
                             number, node));
      }
      if (k < element.reference().node_count)
        element.node_slots[slot_of(type.shape, k)] = found->second;
    }
    for (const std::int64_t group : groups) {
      // A negative tag only reverses the orientation.
      const Tag tag{element.reference().dimension, std::abs(group)};
      if (group != 0) physical_groups_[tag].push_back(count(mesh_.elements));
    }
    mesh_.elements.push_back(element);
  }

  void read_element_list() {
    for (std::size_t left = in_.item_count(); left > 0; --left) {
      const std::int64_t number = in_.integer();
      const GmshType& type = read_type();
      std::vector<std::int64_t> tags(in_.item_count());
      for (std::int64_t& tag : tags) tag = in_.integer();
      tags.resize(1);  // the physical group comes first
      read_element(number, type, tags);
    }
  }

  void read_element_blocks() {
    std::size_t blocks = in_.item_count();
    in_.skip(3);
    for (; blocks > 0; --blocks) {
      const std::vector<std::int64_t>& groups = entity_groups_[read_tag()];
      const GmshType& type = read_type();
      for (std::size_t left = in_.item_count(); left > 0; --left) {
        read_element(in_.integer(), type, groups);
      }
    }
  }

  WordReader in_;
  int version_ = 0;
  RawMesh mesh_;
  std::unordered_map<std::int64_t, int> node_index_;
  std::map<Tag, std::string> physical_names_;
  std::map<Tag, std::vector<std::int64_t>> entity_groups_;
  std::map<Tag, std::vector<int>> physical_groups_;
};

}  // namespace

RawMesh parse_gmsh(std::string_view text, const std::string& source) {
  if (constexpr std::string_view mark = "\xEF\xBB\xBF"; text.starts_with(mark)) {
    text.remove_prefix(mark.size());
  }
  return GmshParser(text, source).parse();
}

}  // namespace cosserat
