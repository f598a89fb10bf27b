#pragma once

#include <unordered_map>

#include "problem/problem.hpp"
#include "results/sketch.hpp"

namespace cosserat::output {

/// The sketches of all stages as JSON, with only the digits that a drawing can show. The longest
/// arrow of a marking has length 1, so a load that only grows needs its glyphs just once.
class SketchText {
 public:
  /// `size` is the diagonal of the mesh.
  SketchText(const problem::Problem& problem, double size);

  void add_stage(const results::StageSketch& stage);
  [[nodiscard]] std::string json() const;

 private:
  /// Returns the place of its glyphs among the sets.
  int add_glyphs(const results::Marking& marking);

  const problem::Problem& problem_;
  double steps_of_position_;
  int glyphs_left_;
  std::vector<std::string> glyph_sets_;
  std::unordered_map<std::string, int> set_of_glyphs_;
  std::vector<std::string> stages_;
};

}  // namespace cosserat::output
