#pragma once

#include <deque>
#include "core/error.hpp"
#include "mesh/geometry.hpp"
#include "results/sketch.hpp"

namespace cosserat::sketch {

using results::Glyph;
using results::Marking;
using Symbol = Marking::Symbol;

/// Spreads glyphs evenly over groups, however fine, coarse or graded the mesh is.
class GlyphSpreader {
 public:
  explicit GlyphSpreader(const mesh::Mesh& mesh)
      : mesh_(mesh), box_(mesh::bounding_box(mesh.nodes)) {}

  /// Over its faces, or else its cells, or else its nodes. They are in the order of their
  /// positions, and have no vectors yet.
  [[nodiscard]] std::vector<Glyph> over(const mesh::Group& group) const;

  [[nodiscard]] const mesh::Box& box() const { return box_; }

 private:
  [[nodiscard]] std::vector<Glyph> spread_over(const mesh::Group& group) const;

  const mesh::Mesh& mesh_;
  mesh::Box box_;
  // Stage after stage asks for the same few groups.
  mutable std::deque<std::pair<mesh::Group, std::vector<Glyph>>> recent_;
};

/// A straight piece of a line.
inline Glyph piece_between(const Vector3& from, const Vector3& to,
                           const Vector3& normal = Vector3::Zero()) {
  return {from, normal, to - from};
}

/// A formula need have a value only where the solver reads it, and `1/sqrt(x)` has none at the end
/// of its face.
template <class Function>
std::vector<Glyph> where_defined(std::vector<Glyph> glyphs, const Function& formula) {
  std::erase_if(glyphs, [&](const Glyph& glyph) {
    try {
      formula(glyph.position);
      return false;
    } catch (const InputError&) {
      return true;
    }
  });
  return glyphs;
}

/// Such as "50", or "about 0 to 50" for the samples of a formula.
std::string range_text(const std::vector<double>& values);

}  // namespace cosserat::sketch
