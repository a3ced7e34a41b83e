#include "props/generators.hpp"

#include <limits>

#include "props/convergence/runs.hpp"
#include "props/framework/trials.hpp"
#include "props/galerkin/hierarchies.hpp"
#include "props/matrix/generators.hpp"
#include "props/mesh/random_mesh.hpp"

namespace infsup::generators {
namespace {

using props::Case;

// The values of a function of a Case. RapidCheck shrinks the draws, and the value is built again from them.
template <class Draw>
auto values_of(const std::string& name, Draw draw) {
  const auto value = [draw](const props::Trial& trial) {
    props::Trial again{.script = trial.choices()};
    Case c(again);
    return draw(c);
  };
  return rc::gen::map(props::trials(draw, "", std::numeric_limits<int>::max()), value).as(name);
}

rc::Gen<StableMatrix> stable_in(const std::function<model::Blocks(Case&)>& draw_blocks) {
  return values_of("stable matrix", [=](Case& c) {
    const auto drawn = draw_stable(c, draw_blocks(c));
    return StableMatrix{drawn.M, drawn.blocks, drawn.constants.C, drawn.constants.gamma};
  });
}

void check_orders(int least, int largest) {
  if (least < 1 || largest < least)
    throw model::InputError("the orders of matrices need 1 <= least <= largest");
}

std::string line(const std::string& name, const auto& value) {
  return props::assignment(name, props::show(value)) + '\n';
}

}  // namespace

rc::Gen<reference::RationalMatrix> matrices(int least, int largest) {
  check_orders(least, largest);
  return values_of("matrix", [=](Case& c) { return draw_matrix(c, c.size(least, largest)); });
}

rc::Gen<BlockMatrix> block_matrices(int largest) {
  check_orders(1, largest);
  return values_of("block matrix", [=](Case& c) {
    const model::Blocks blocks = draw_blocks(c, largest);
    return BlockMatrix{draw_regular(c, blocks), blocks};
  });
}

rc::Gen<StableMatrix> stable_matrices(int largest) {
  check_orders(1, largest);
  return stable_in([=](Case& c) { return draw_blocks(c, largest); });
}

rc::Gen<StableMatrix> stable_matrices(const model::Blocks& blocks) {
  check_orders(1, blocks.order());
  return stable_in([=](Case&) { return blocks; });
}

rc::Gen<StableHierarchy> hierarchies() {
  return values_of("hierarchy", [](Case& c) {
    const props::DrawnHierarchy drawn = draw_hierarchy(c);
    return StableHierarchy{drawn.data, drawn.C_a, drawn.gamma};
  });
}

rc::Gen<ReducingRun> runs() {
  return values_of("run", [](Case& c) {
    const auto [run, constants] = draw_reducing_run(c);
    return ReducingRun{run, constants};
  });
}

rc::Gen<model::Mesh> meshes() { return values_of("mesh", props::random_mesh); }

void showValue(const BlockMatrix& A, std::ostream& out) {
  std::vector<model::Index> sizes(A.blocks.count());
  for (model::Index j = 0; j < A.blocks.count(); ++j) sizes[j] = A.blocks.size(j);
  out << line("block sizes", sizes) << line("M", A.M);
}

void showValue(const StableMatrix& A, std::ostream& out) {
  out << rc::toString(BlockMatrix{A.M, A.blocks}) << line("C", A.C) << line("gamma", A.gamma);
}

void showValue(const StableHierarchy& drawn, std::ostream& out) {
  const auto print = [&](const char* name, const std::optional<model::SparseMatrix>& A) {
    if (!A || A->rows == 0) return;
    reference::RationalMatrix dense(A->rows, A->columns);
    for (const auto& [i, j, entry] : A->entries) dense(i, j) = entry.value;
    out << line(name, dense);
  };
  out << line("C_a", drawn.C_a) << line("gamma", drawn.gamma);
  for (int k = 0; const model::HierarchyLevel& level : drawn.hierarchy.levels) {
    out << "level " << k++ << '\n';
    print("  matrix", level.matrix);
    print("  load", level.load);
    print("  gram", level.gram);
    print("  prolongation", level.prolongation);
    print("  test_gram", level.test_gram);
    print("  test_prolongation", level.test_prolongation);
  }
}

void showValue(const ReducingRun& drawn, std::ostream& out) {
  const auto& [run, constants] = drawn;
  out << line("kappa", constants.kappa) << line("C_est", constants.C_est) << line("C_rel", constants.C_rel)
      << line("eta^2", run.eta2) << line("|u - u_k|^2", run.error2) << line("|u_{k+1} - u_k|^2", run.step2);
}

}  // namespace infsup::generators

void infsup::model::showValue(const Mesh& mesh, std::ostream& out) {
  const int d = mesh.dimension;
  std::vector<std::vector<double>> vertices(mesh.vertex_count());
  std::vector<std::vector<Index>> cells(mesh.cell_count());
  for (int i = 0; const Number& x : mesh.coordinates) vertices[i++ / d].push_back(x.value);
  for (int i = 0; const Index v : mesh.cells) cells[i++ / (d + 1)].push_back(v);
  out << generators::line("vertices", vertices) << generators::line("cells", cells);
}
