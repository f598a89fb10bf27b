#pragma once

#include <string>
#include <vector>

#include "cosserat/core/tensor.hpp"

namespace cosserat::results {

/// One place at which a symbol is drawn.
struct Glyph {
  Vector3 position;
  Vector3 normal = Vector3::Zero();  ///< out of its face, if it is on one
  Vector3 vector = Vector3::Zero();  ///< what the symbol points along; of a line, to its other end

  bool operator==(const Glyph&) const = default;
};

/// A support, a load or the like, as a drawing shows it.
struct Marking {
  enum class Symbol {
    fixed,
    roller,
    clamp,
    motion,
    tie,
    force,
    couple,
    free_water,
    flow,
    probe,
    // The glyphs of the rest are pieces of a line.
    water_level,
    water_table,
    profile,
  };

  Symbol symbol;
  std::string label;
  std::vector<Glyph> glyphs;

  [[nodiscard]] bool is_line() const { return symbol >= Symbol::water_level; }
};

/// What acts on a model at the end of a stage, for a drawing of it.
struct StageSketch {
  std::string name;
  std::vector<std::string> notes;  ///< on what has no place in the drawing
  Vector3 acceleration;            ///< in multiples of gravity
  std::vector<Marking> markings = {};
};

}  // namespace cosserat::results
