// The nodal basis is lambda_i for p = 1. For p = 2 it is lambda_i (2 lambda_i - 1) at the vertex i and
// 4 lambda_i lambda_j at the midpoint of the edge ij.
#include "reference/fem/space.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace infsup::reference::detail {
namespace {

// The edges that carry a node.
std::vector<std::pair<int, int>> node_edges(int degree, std::size_t vertices) {
  std::vector<std::pair<int, int>> edges{{0, 1}, {1, 2}, {0, 2}, {0, 3}, {1, 3}, {2, 3}};
  edges.resize(degree == 2 ? vertices * (vertices - 1) / 2 : 0);
  return edges;
}

}  // namespace

Space::Space(const Mesh& mesh, int p) : degree(p), size(mesh.vertex_count()) {
  const int d = mesh.dimension;
  for (int i = 0; i <= d; ++i) positions.emplace_back(d + 1)[i] = 1;
  for (const auto& [i, j] : node_edges(p, d + 1)) {
    Barycentric& midpoint = positions.emplace_back(d + 1);
    midpoint[i] = midpoint[j] = Real(1) / 2;
  }
  std::map<std::pair<Index, Index>, Index> node_of_edge;
  for (const Cell& cell : mesh.cells) {
    nodes.push_back(cell.vertices);
    for (const auto& [i, j] : node_edges(p, d + 1)) {
      const auto [entry, is_new] =
          node_of_edge.emplace(std::minmax(cell.vertices[i], cell.vertices[j]), size);
      if (is_new) ++size;
      nodes.back().push_back(entry->second);
    }
  }
}

Values shape_values(int degree, const Barycentric& lambda) {
  if (degree == 1) return lambda;
  Values phi;
  for (const Real& l : lambda) phi.push_back(l * (2 * l - 1));
  for (const auto& [i, j] : node_edges(degree, lambda.size())) phi.push_back(4 * lambda[i] * lambda[j]);
  return phi;
}

std::vector<Jet> shape_jets(int degree, const Simplex& simplex, const Barycentric& lambda) {
  const Values phi = shape_values(degree, lambda);
  std::vector<Jet> jets;
  for (std::size_t i = 0; i < lambda.size(); ++i) {
    jets.push_back({phi[i], scaled(degree == 1 ? Real(1) : 4 * lambda[i] - 1, simplex.gradients[i])});
  }
  for (const auto& [i, j] : node_edges(degree, lambda.size())) {
    jets.push_back({phi[jets.size()], scaled(4 * lambda[j], simplex.gradients[i])});
    add_multiple(jets.back().gradient, 4 * lambda[i], simplex.gradients[j]);
  }
  return jets;
}

LocalFunction::LocalFunction(const Space& space, const Values& coefficients, Index T, const Simplex& simplex)
    : degree_(space.degree) {
  const std::size_t d = simplex.vertices.size() - 1;
  for (const Index node : space.nodes[T]) coefficients_.push_back(coefficients[node]);
  hessian_.assign(d, Point(d));
  for (std::size_t i = 0; i <= d; ++i) {
    const std::vector<Jet> phi = shape_jets(degree_, simplex, space.positions[i]);
    Point& gradient = vertex_gradients_.emplace_back(d);
    for (std::size_t a = 0; a < phi.size(); ++a) add_multiple(gradient, coefficients_[a], phi[a].gradient);
    if (degree_ == 1) continue;
    for (std::size_t k = 0; k < d; ++k) add_multiple(hessian_[k], gradient[k], simplex.gradients[i]);
  }
}

Real LocalFunction::value(const Barycentric& lambda) const {
  return dot(coefficients_, shape_values(degree_, lambda));
}

Point LocalFunction::gradient(const Barycentric& lambda) const {
  Point sum(hessian_.size());
  for (std::size_t i = 0; i < lambda.size(); ++i) add_multiple(sum, lambda[i], vertex_gradients_[i]);
  return sum;
}

Real LocalFunction::laplacian() const {
  Real trace = 0;
  for (std::size_t k = 0; k < hessian_.size(); ++k) trace += hessian_[k][k];
  return trace;
}

}  // namespace infsup::reference::detail
