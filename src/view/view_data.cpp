#include "view/view_data.hpp"

#include <nlohmann/json.hpp>

#include <bit>
#include "cell/lattice.hpp"
#include "mesh/geometry.hpp"
#include "view/base64.hpp"
#include "view/packed_fields.hpp"
#include "view/view_mesh.hpp"

namespace cosserat::view {
namespace {

using Json = nlohmann::ordered_json;

/// A frame in fewer bytes would show too little, so stages are left out instead.
constexpr double least_bytes_of_frame = 1e5;
/// Each frame has a cost of its own, which would show beside the stages of a tiny model.
constexpr int most_frames = 400;
/// The last stage has the answer, and gets at least this part of all the bytes.
constexpr double share_of_last_stage = 0.4;
/// Of a frame's bytes, each kind of structure may take this part.
constexpr double share_of_structures = 0.15;
constexpr int frames_that_absorb_an_overrun = 4;
/// What describes a field in the JSON.
constexpr double bytes_of_description = 110;
/// So many of a solid's components are 0 in 2D, and take no room.
constexpr int zeros_in_plane = 20;

/// Cells are drawn in pieces, so that curved edges and fields look smooth, and there are about so
/// many pieces in a coarse mesh.
constexpr double pieces_of_mesh = 60'000;
constexpr int least_divisions = 2;
constexpr int most_divisions_in_plane = 8;
constexpr int most_divisions_in_space = 4;

int values_per_point(const Part& part) {
  int values = 0;
  for (const PointArray& array : part.arrays)
    values += array.components + (array.components == 3 ? 1 : 0);
  return !part.structures && part.grid.dimension() == 2 ? std::max(values - zeros_in_plane, 0)
                                                        : values;
}

int divisions_for(const Grid& grid, const Skin& skin) {
  const bool is_volume = grid.dimension() == 3;
  const double faces = count(is_volume ? skin.faces.cells : grid.cells);
  int divisions =
      is_volume || grid.dimension() == 1 ? most_divisions_in_space : most_divisions_in_plane;
  while (divisions > least_divisions && faces * divisions * divisions > pieces_of_mesh)
    divisions /= 2;
  return divisions;
}

/// The page interpolates by these weights, and so needs no shape functions of its own.
Json describe_form(cell::Shape shape, int divisions) {
  const cell::Lattice lattice = cell::lattice_of(shape, divisions);
  Json weights = Json::array();
  for (const Vector3& local : lattice.points) {
    const cell::NodalValues values =
        (divisions == 1 ? cell::linear_functions : cell::quadratic_functions)(shape, local).values;
    weights.push_back(std::vector(values.begin(), values.end()));
  }
  return {{"weights", weights}, {"simplices", lattice.simplices}};
}

Json triple(const Vector3& vector) {
  return {vector.x(), vector.y(), vector.z()};
}

}  // namespace

class ViewData::Packer {
 public:
  Packer(int frame_count, double bytes)
      : frames_to_come_(std::min(frame_count, most_frames)), limit_(bytes) {}

  [[nodiscard]] double room() const { return limit_ - used_; }

  void add_frame(const FrameTitle& title, std::vector<Part> parts) {
    const double share =
        std::max(1.0 / std::max(frames_to_come_--, 1), frames.empty() ? share_of_last_stage : 0);
    const double allowance = std::max(share * room(), least_bytes_of_frame);
    const double used_before = used_;
    Json described = Json::array();
    // The solid comes first among the parts, and takes the room that the structures leave.
    std::ranges::reverse(parts);
    for (Part& part : parts) {
      if (part.grid.cells.empty()) continue;
      described.insert(described.begin(),
                       pack_part(part, part.structures ? share_of_structures * allowance
                                                       : allowance - (used_ - used_before)));
    }
    frames.push_back({{"label", title.label},
                      {"stage", title.stage},
                      {"is_initial", title.is_initial},
                      {"load_factor", title.load_factor},
                      {"parts", described}});
  }

  Json frames = Json::array();  // the last stage's first
  Json meshes = Json::array();
  Json forms = Json::array();
  std::string text;
  mesh::Box box;
  int dimension = 0;

 private:
  /// The last mesh of one kind of part. Most stages have that of their neighbour.
  struct KeptMesh {
    Grid grid;
    std::vector<int> sources;
    int number = none;
    int most_varying = 0;  // of its fields, in any frame so far
  };

  Json pack_part(Part& part, double allowance) {
    KeptMesh& kept = kept_[part.structures];
    if (!part.structures) dimension = part.grid.dimension();
    // Many fields of a model are constant and take no room. Counting on that could overrun only one
    // frame's share.
    const bool trusts_count =
        kept.most_varying > 0 && frames_to_come_ >= frames_that_absorb_an_overrun;
    const int values = trusts_count ? kept.most_varying : values_per_point(part);
    const double bytes_of_fields = sizeof(std::uint16_t) * kept.sources.size() * values;
    if (bytes_of_fields > allowance || kept.grid != part.grid) {
      const Skin skin = part.structures ? Skin{} : skin_of(part.grid);
      ViewMesh mesh = view_mesh_of(part.grid, skin, allowance, values);
      meshes.push_back(pack_mesh(
          mesh, mesh.detail == ViewMesh::Detail::whole ? divisions_for(part.grid, skin) : 1));
      meshes.back()["cell_count"] = part.grid.cells.size();
      meshes.back()["dimension"] = part.grid.dimension();
      kept = {std::move(part.grid), std::move(mesh.sources), count(meshes) - 1, kept.most_varying};
    }
    Json fields = Json::array();
    for (const PointArray& array : part.arrays) {
      if (array.name == "normal" || array.name == "axis_1") continue;
      for (const PackedField& field : pack_fields(array, kept.sources))
        fields.push_back(describe_field(array, field));
    }
    const auto varying = std::count_if(fields.begin(), fields.end(),
                                       [](const Json& field) { return field.contains("packed"); });
    kept.most_varying = std::max(kept.most_varying, static_cast<int>(varying));
    return {
        {"kind", part.structures ? problem::structure_part_names[static_cast<int>(*part.structures)]
                                 : "solid"},
        {"mesh", kept.number},
        {"names", part.names},
        {"fields", fields}};
  }

  Json describe_field(const PointArray& array, const PackedField& field) {
    used_ += bytes_of_description;
    Json described = {{"name", field.name}, {"least", field.least}, {"greatest", field.greatest}};
    if (array.components > 1) described["of"] = array.name;
    if (!field.levels.empty())
      described["packed"] = {{"first", field.first},
                             {"step", field.step},
                             {"levels", pack<std::uint16_t>(field.levels)}};
    return described;
  }

  Json pack_mesh(const ViewMesh& mesh, int divisions) {
    // Single precision would lose the digits of site coordinates, so they count from a point
    // nearby.
    const Vector3 origin = mesh.points.empty() ? Vector3::Zero() : mesh.points.front();
    std::vector<double> offsets;
    for (const Vector3& point : mesh.points) {
      box.extend(point);
      for (int axis = 0; axis < 3; ++axis) offsets.push_back(point[axis] - origin[axis]);
    }
    constexpr std::array details = {"whole", "corners", "merged"};
    return {{"detail", details.at(static_cast<int>(mesh.detail))},
            {"spacing", mesh.spacing},
            {"keeps_layers", mesh.keeps_layers},
            {"origin", triple(origin)},
            {"points", pack<float>(offsets)},
            {"cells", pack_blocks(mesh.cells, divisions)},
            {"faces", pack_blocks(mesh.faces, divisions)},
            {"outline", pack_blocks(mesh.outline, divisions)}};
  }

  Json pack_blocks(const ViewMesh::Blocks& blocks, int divisions) {
    Json described = Json::array();
    for (const auto& [shape, block] : blocks) {
      const auto [form, is_new] = form_numbers_.try_emplace({shape, divisions}, count(forms));
      if (is_new) forms.push_back(describe_form(shape, divisions));
      described.push_back({{"form", form->second},
                           {"nodes", pack<std::uint32_t>(block.nodes)},
                           {"groups", pack<std::uint16_t>(block.groups)}});
    }
    return described;
  }

  /// Returns where its text starts and ends.
  template <class Stored, class Value>
  Json pack(const std::vector<Value>& values) {
    static_assert(std::endian::native == std::endian::little,
                  "browsers read the arrays in that order");
    const std::vector<Stored> stored(values.begin(), values.end());
    const std::size_t start = text.size();
    append_base64({reinterpret_cast<const char*>(stored.data()), sizeof(Stored) * stored.size()},
                  text);
    used_ += static_cast<double>(sizeof(Stored) * stored.size());
    return Json::array({start, text.size()});
  }

  int frames_to_come_;
  double limit_;
  double used_ = 0;
  std::map<std::optional<problem::StructureKind>, KeptMesh> kept_;
  std::map<std::pair<cell::Shape, int>, int> form_numbers_;
};

ViewData::ViewData(int frames, double bytes) : packer_(std::make_unique<Packer>(frames, bytes)) {}

ViewData::~ViewData() = default;

bool ViewData::has_room() const {
  return packer_->room() > 0 && frame_count() < most_frames;
}

void ViewData::add_earlier(const FrameTitle& title, std::vector<Part> parts) {
  packer_->add_frame(title, std::move(parts));
}

int ViewData::frame_count() const {
  return count(packer_->frames);
}

std::string ViewData::json(int up, std::string_view sketch) const {
  const Packer& packed = *packer_;
  const Json whole = {{"dimension", packed.dimension},
                      {"up", packed.dimension == 2 ? 1 : up},
                      {"least", triple(packed.box.min())},
                      {"greatest", triple(packed.box.max())},
                      {"forms", packed.forms},
                      {"meshes", packed.meshes},
                      {"frames", std::vector<Json>(packed.frames.rbegin(), packed.frames.rend())},
                      {"sketch", Json::parse(sketch)}};
  return whole.dump(-1, ' ', false, Json::error_handler_t::replace);
}

const std::string& ViewData::arrays() const {
  return packer_->text;
}

}  // namespace cosserat::view
