#pragma once

#include <memory>

#include "view/part.hpp"

namespace cosserat::view {

struct FrameTitle {
  std::string label;
  std::string stage;        ///< whose supports and loads it has
  bool is_initial = false;  ///< it shows the state before that stage
  double load_factor = 1;
};

/// What the view of a page shows: a frame for each stage, within a limit on their size together.
/// `report/page/types.d.ts` gives the form in which the page gets it.
class ViewData {
 public:
  /// As text the arrays take a third more, which leaves a page well under 30 MB.
  static constexpr double bytes_of_page = 16e6;

  /// `frames` is how many are to be added.
  explicit ViewData(int frames, double bytes = bytes_of_page);
  ~ViewData();

  /// Whether another frame fits, if only a thinned one.
  [[nodiscard]] bool has_room() const;
  /// Puts a frame before the others, so that the last stages are those that find room. If an array
  /// throws, there is no such frame.
  void add_earlier(const FrameTitle& title, std::vector<Part> parts);

  [[nodiscard]] int frame_count() const;
  /// `up` is the vertical axis, and `sketch` is as `output::SketchText` gives it.
  [[nodiscard]] std::string json(int up, std::string_view sketch) const;
  /// The text within which that gives the place of each array.
  [[nodiscard]] const std::string& arrays() const;

 private:
  class Packer;

  std::unique_ptr<Packer> packer_;
};

}  // namespace cosserat::view
