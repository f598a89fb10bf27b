#pragma once

#include "domain/domain.hpp"
#include "elements/solid.hpp"
#include "structural/point_block.hpp"

namespace cosserat::structural {

/// The committed results of one element, at its nodes. Each vector is a row.
struct Patch {
  int structure;  ///< among the problem's structures, or its interfaces
  cell::Shape shape;
  cell::NodalVectors positions;
  cell::NodalVectors displacements = {};
  cell::NodalVectors rotations = {};  ///< of a plate
  // Of a plate or an interface.
  cell::NodalVectors normals = {};
  cell::NodalVectors first_axes = {};
  Eigen::MatrixXd fields = {};  ///< a row for each of `problem::fields_of`, and a column for a node
};

/// Where the analysis stands, as far as a structure needs to know.
struct Situation {
  int stage;
  double strength_factor;
  /// Those whose excess pore pressure acts.
  const mesh::ActiveCells* wet_cells;
};

/// All the plates, all the bars or all the interfaces of a model. A family gives the assembly its
/// blocks, and is the way to their results. Every call is for all the ranks together.
class Family {
 public:
  Family() = default;
  Family(const Family&) = delete;
  Family& operator=(const Family&) = delete;
  virtual ~Family() = default;

  [[nodiscard]] virtual problem::StructureKind kind() const = 0;
  [[nodiscard]] const std::vector<const WorkingBlock*>& blocks() const { return blocks_; }

  /// Whether its laws keep the tangent symmetric and the energy convex, in every situation.
  [[nodiscard]] virtual bool is_associated() const = 0;

  /// Sets the laws, and leaves the states as they are.
  virtual void use(const Situation& /*situation*/) {}
  /// Takes over the initial stress that the solid has just been given.
  virtual void follow_initial_stress() {}
  /// Changes the states as the start of the stage in use does.
  virtual void begin_stage() {}
  /// What the blocks do not hold.
  virtual void persist(const Archive& /*archive*/) {}

  /// Of the elements that are there, at a load factor of the stage in use.
  [[nodiscard]] virtual std::vector<Patch> results(double load_factor) const = 0;
  /// Of what makes those results doubtful, unless the list has it.
  virtual void add_warnings(std::vector<std::string>& /*warnings*/) const {}

 protected:
  template <class Law>
  PointBlock<Law>* add_block(fem::Assembly& assembly, const std::string& name,
                             std::vector<Element<Law>> elements) {
    PointBlock<Law>* block = PointBlock<Law>::add_to(assembly, name, std::move(elements));
    if (block != nullptr) blocks_.push_back(block);
    return block;
  }

 private:
  std::vector<const WorkingBlock*> blocks_;
};

/// The DOFs of a field at some nodes: three for each node, with `none` for what the model lacks.
std::vector<int> dofs_at(const fem::DofMap& dofs, std::span<const int> nodes, const Field& field);

/// The committed values of a field at some nodes.
cell::NodalVectors values_at(const fem::Assembly& assembly, std::span<const int> nodes,
                             const Field& field);

/// Such as "line", for the names of blocks.
std::string name_of(cell::Shape face);

}  // namespace cosserat::structural
