#include "domain/bar_paths.hpp"

#include <fmt/core.h>

#include "core/append_new.hpp"
#include "mesh/cell_locator.hpp"
#include "mesh/nearest_point.hpp"

namespace cosserat::domain {
namespace {

/// A piece of a bond is about this part of the size of its cell, so that it meets every node there.
constexpr double piece_per_cell = 0.5;
/// Neither coarse cells nor a stretch outside the mesh leave a bond with fewer pieces.
constexpr int fewest_pieces = 20;
/// No piece is cut down to less than this part of its length.
constexpr double least_part_of_piece = 0.01;
/// An end is on a face within this part of the face's size, or within a plate's half thickness.
constexpr double reach_per_face = 0.02;
/// An end that misses the model by less than both these parts, of a face and of the bar, was likely
/// meant to be on it.
constexpr double near_miss_per_face = 0.25;
constexpr double near_miss_per_bar = 0.03;

/// Where an end of a bar could be attached, in any stage.
struct Footholds {
  struct OnSheet {
    const Sheet* sheet;
    mesh::NearestPoint point;
  };

  std::vector<OnSheet> sheets;  // the nearest first
  std::vector<mesh::CellPoint> cells;
};

class BarTracer {
 public:
  explicit BarTracer(Domain& domain) : domain_(domain), mesh_(domain.mesh), locator_(mesh_) {}

  BarPath trace(int number) {
    const problem::Bar& bar = domain_.problem.bar(number);
    BarPath path{number};
    if (bar.bond) path.pieces = divide_bond(bar, bar.bond->from, number);
    const std::array footholds = {footholds_at(bar.head), footholds_at(bar.tail)};
    path.has_tail_node = !bar.bond || !footholds[1].sheets.empty();
    std::array<bool, 2> was_carried = {};
    for (const problem::Stage& stage : domain_.problem.stages) {
      std::array<BarEnd, 2>& ends = path.ends.emplace_back();
      if (!domain_.active(stage).structures[number]) {
        was_carried = {};
        continue;
      }
      if (bar.bond) ends[1] = bonded_tail(number, footholds, domain_.active(stage));
      for (int end = 0; end < (bar.bond ? 1 : 2); ++end) {
        ends[end] = attach(footholds[end], domain_.active(stage));
        if (!ends[end].is_carried()) attach_to_surface(number, end, stage, ends[end]);
        if (!ends[end].is_carried()) leave_loose(number, end, was_carried[end], ends[end]);
        was_carried[end] = was_carried[end] || ends[end].is_carried();
      }
      require_attached(path, stage);
    }
    return path;
  }

 private:
  /// Between cells, the one that is there for most of the bar's stages.
  [[nodiscard]] mesh::CellPoint host_at(const Vector3& position, int number) const {
    const std::vector<mesh::CellPoint> cells = locator_.locate(position);
    if (cells.empty()) return {none, Vector3::Zero()};
    return std::ranges::max(cells, {}, [&](const mesh::CellPoint& point) {
      return std::ranges::count_if(domain_.active_cells, [&](const mesh::ActiveCells& active) {
        return active.structures[number] && active.has(point.cell);
      });
    });
  }

  /// Ends a piece where it leaves its cell, since the next may be dug out, or lie beyond a cut.
  [[nodiscard]] double end_in_cell(const problem::Bar& bar, int number, double start,
                                   double end) const {
    const auto cell_at = [&](double distance) {
      return host_at(bar.point_at(distance), number).cell;
    };
    const double margin = least_part_of_piece * (end - start);
    const int first = cell_at(start + margin);
    if (cell_at(end - margin) == first) return end;
    for (double inside = start + margin; end - inside > least_part_of_piece * margin;) {
      const double middle = (inside + end) / 2;
      (cell_at(middle) == first ? inside : end) = middle;
    }
    return end;
  }

  std::vector<BondPiece> divide_bond(const problem::Bar& bar, double from, int number) {
    const double length = bar.length();
    std::vector<BondPiece> pieces;
    double outside = 0;
    for (double start = from; start < length; start = pieces.back().end) {
      double size = (length - from) / fewest_pieces;
      for (const double ahead : {0.0, 0.5}) {
        if (const int cell = host_at(bar.point_at(start + ahead * size), number).cell; cell != none)
          size = std::min(size, piece_per_cell * mesh::cell_size(mesh_, mesh_.cells[cell]));
      }
      // The last piece takes up what would be a sliver.
      const double end =
          end_in_cell(bar, number, start, length - start < 1.5 * size ? length : start + size);
      pieces.push_back({start, end, host_at(bar.point_at((start + end) / 2), number)});
      if (pieces.back().host.cell == none) outside += end - start;
    }
    if (outside > 0) {
      warn(number, fmt::format("about {:.3g} of this bond lies outside the mesh, and holds nothing",
                               outside));
    }
    return pieces;
  }

  [[nodiscard]] Footholds footholds_at(const Vector3& position) const {
    Footholds found{{}, locator_.locate(position)};
    for (const Sheet& sheet : domain_.sheets) {
      if (!sheet.has_cover()) continue;
      const cell::NodalVectors nodes = mesh::node_positions(mesh_.nodes, sheet.cover);
      const double size = mesh::diameter(nodes);
      double reach = reach_per_face * size;
      for (const Sheet::Layer& plate : sheet.plates)
        reach = std::max(reach, domain_.problem.plate(plate.number).thickness() / 2);
      if ((mesh_.nodes[sheet.cover.node_slots[0]] - position).norm() > size + reach) continue;
      const mesh::NearestPoint point = mesh::nearest_point(sheet.cover.shape, nodes, position);
      if (point.offset.norm() <= reach) found.sheets.push_back({&sheet, point});
    }
    std::ranges::stable_sort(found.sheets, {},
                             [](const Footholds::OnSheet& on) { return on.point.offset.norm(); });
    return found;
  }

  [[nodiscard]] BarEnd attach(const Footholds& footholds, const mesh::ActiveCells& active) const {
    for (const auto& [sheet, point] : footholds.sheets) {
      if (!sheet->is_covered_in(active)) continue;
      return {BarEnd::Kind::on_cover, sheet->cover,
              cell::quadratic_functions(sheet->cover.shape, point.local).values};
    }
    for (const auto& [cell, local] : footholds.cells) {
      if (!active.has(cell)) continue;
      return {BarEnd::Kind::on_solid, mesh_.cells[cell],
              cell::quadratic_functions(mesh_.cells[cell].shape, local).values};
    }
    return {};
  }

  /// Only a plate holds it. In the soil it must be free, for the bar to pull out.
  BarEnd bonded_tail(int number, const std::array<Footholds, 2>& footholds,
                     const mesh::ActiveCells& active) {
    BarEnd tail = attach({footholds[1].sheets, {}}, active);
    if (tail.is_carried() && attach(footholds[0], active).kind == BarEnd::Kind::on_solid) {
      warn(number,
           "`from` is the head, which is tied to the soil there and cannot pull out, while "
           "`to` is on a plate; for a nail or an anchor, swap the two");
    }
    return tail;
  }

  /// For an end whose rounded coordinates miss the face of a tunnel or a slope.
  void attach_to_surface(int number, int end, const problem::Stage& stage, BarEnd& held) {
    const problem::Bar& bar = domain_.problem.bar(number);
    const Vector3& position = end == 0 ? bar.head : bar.tail;
    const auto [surface, is_new] = surfaces_.try_emplace(stage.number);
    if (is_new) surface->second = surface_in(domain_.active(stage));
    double least = HUGE_VAL;
    for (const mesh::Cell& face : surface->second) {
      const cell::NodalVectors nodes = mesh::node_positions(mesh_.nodes, face);
      const double size = mesh::diameter(nodes);
      if ((mesh_.nodes[face.node_slots[0]] - position).norm() > 2 * size) continue;
      const auto [local, offset] = mesh::nearest_point(face.shape, nodes, position);
      if (offset.norm() >= std::min(least, near_miss_per_face * size)) continue;
      least = offset.norm();
      if (least <= reach_per_face * size)
        held = {BarEnd::Kind::on_solid, face, cell::quadratic_functions(face.shape, local).values};
    }
    if (held.is_carried() || bar.bond || least > near_miss_per_bar * bar.length()) return;
    warn(number, fmt::format("the end at {} misses the model by {:.3g}, and so is fixed in space; "
                             "to tie it, put it on the face or the plate",
                             position_text(position, mesh_.dimension), least));
  }

  /// The outer faces, and the plates that stand in the open.
  [[nodiscard]] std::vector<mesh::Cell> surface_in(const mesh::ActiveCells& active) const {
    std::vector<mesh::Cell> faces;
    for (const mesh::Face& face : active.outer_faces(mesh_)) faces.push_back(mesh_.face(face));
    for (const Sheet& sheet : domain_.sheets) {
      if (sheet.has_plate_in(active) && sheet.sides_in(active) == 0) faces.push_back(sheet.cover);
    }
    return faces;
  }

  /// For an end that is outside what the stage has of the model.
  void leave_loose(int number, int end, bool was_carried, BarEnd& held) {
    const problem::Bar& bar = domain_.problem.bar(number);
    const std::string place = position_text(end == 0 ? bar.head : bar.tail, mesh_.dimension);
    held.kind = bar.bond && was_carried ? BarEnd::Kind::free : BarEnd::Kind::fixed;
    if (held.kind == BarEnd::Kind::free) return;
    if (was_carried) {
      warn(number,
           fmt::format("what holds the end at {} is taken away while the bar stays, so from "
                       "then on that end is fixed in space. Deactivate the bar, if it goes too",
                       place));
    } else if (bar.bond) {
      warn(number, fmt::format("the head at {} is on no plate and in no cell, so it is fixed in "
                               "space. For a nail or an anchor, put it on the face or the wall",
                               place));
    }
  }

  void require_attached(const BarPath& path, const problem::Stage& stage) const {
    const problem::Structure& structure = domain_.problem.structures[path.structure];
    const auto is_in_ground = [&](const BondPiece& piece) {
      return domain_.active(stage).has(piece.host.cell);
    };
    if (path.pieces.empty() ? std::ranges::any_of(path.ends.back(), &BarEnd::is_carried)
                            : std::ranges::any_of(path.pieces, is_in_ground))
      return;
    throw InputError(
        structure.where,
        fmt::format("the bar '{}' is attached to nothing in the stage '{}', because {}; check its "
                    "coordinates, or deactivate it until the ground or the plate is there",
                    structure.name, stage.name,
                    path.pieces.empty() ? "neither end is on a plate or in a cell that is there"
                                        : "its bond lies in no cell that is there"));
  }

  void warn(int number, const std::string& text) {
    append_new(domain_.warnings, domain_.problem.structures[number].where.text() + ": " + text);
  }

  Domain& domain_;
  const mesh::Mesh& mesh_;
  mesh::CellLocator locator_;
  std::map<int, std::vector<mesh::Cell>> surfaces_;  // by stage, as they are needed
};

}  // namespace

void trace_bars(Domain& domain, Faults& faults) {
  BarTracer tracer(domain);
  for (int k = 0; k < count(domain.problem.structures); ++k) {
    if (domain.problem.structures[k].bar() != nullptr)
      faults.attempt([&] { domain.bars.push_back(tracer.trace(k)); });
  }
}

}  // namespace cosserat::domain
