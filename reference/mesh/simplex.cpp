// Everything follows from heights: grad lambda_i points from facet i towards v_i, and its length is one over
// the height of v_i above that facet.
#include "reference/mesh/simplex.hpp"

#include <algorithm>

namespace infsup::reference::detail {
namespace {

// What Gram-Schmidt leaves of the edges from the first point to the others.
std::vector<Point> successive_heights(const std::vector<Point>& points) {
  std::vector<Point> heights;
  for (std::size_t i = 1; i < points.size(); ++i) {
    Point edge = difference(points[i], points[0]);
    for (const Point& h : heights) add_multiple(edge, -dot(edge, h) / dot(h, h), h);
    heights.push_back(edge);
  }
  return heights;
}

}  // namespace

Real dot(const Values& x, const Values& y) {
  Real sum = 0;
  for (std::size_t i = 0; i < x.size(); ++i) sum += x[i] * y[i];
  return sum;
}

void add_multiple(Values& y, const Real& a, const Values& x) {
  for (std::size_t i = 0; i < x.size(); ++i) y[i] += a * x[i];
}

Values scaled(const Real& a, Values x) {
  for (Real& entry : x) entry *= a;
  return x;
}

Values difference(Values x, const Values& y) {
  for (std::size_t i = 0; i < x.size(); ++i) x[i] -= y[i];
  return x;
}

Point tangential(Point x, const Point& n) {
  add_multiple(x, -dot(x, n), n);
  return x;
}

Simplex::Simplex(const Mesh& mesh, Index T) : volume(1), diameter(0) {
  const int d = mesh.dimension;
  for (const Index v : mesh.cells[T].vertices) {
    Point& x = vertices.emplace_back();
    for (const Rational& coordinate : mesh.vertices[v]) x.push_back(to_real(coordinate));
  }
  for (int i = 0; i <= d; ++i) {
    std::vector<Point> i_last = vertices;
    std::swap(i_last[i], i_last[d]);
    const Point height = successive_heights(i_last).back();
    gradients.push_back(scaled(1 / dot(height, height), height));
    for (int j = 0; j < i; ++j) {
      const Point edge = difference(vertices[i], vertices[j]);
      diameter = std::max(diameter, sqrt(dot(edge, edge)));
    }
  }
  int k = 0;
  for (const Point& height : successive_heights(vertices)) volume *= sqrt(dot(height, height)) / ++k;
}

// Measured from a vertex that has weight, so that a point of a facet x = c has x = c without rounding.
Point Simplex::point(const Barycentric& lambda) const {
  const Point& origin = vertices[std::ranges::max_element(lambda) - lambda.begin()];
  Point x = origin;
  for (std::size_t i = 0; i < vertices.size(); ++i)
    add_multiple(x, lambda[i], difference(vertices[i], origin));
  return x;
}

Barycentric Simplex::barycentric(const Point& x) const {
  Barycentric lambda;
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    lambda.push_back(1 + dot(gradients[i], difference(x, vertices[i])));
  }
  return lambda;
}

Point Simplex::normal(int facet) const {
  return scaled(-1 / sqrt(dot(gradients[facet], gradients[facet])), gradients[facet]);
}

Real Simplex::area(int facet) const {
  return gradients[facet].size() * volume * sqrt(dot(gradients[facet], gradients[facet]));
}

Real element_size(const Mesh& mesh, const Simplex& T) {
  return mesh.mesh_size == model::MeshSize::diameter ? T.diameter : pow(T.volume, Real(1) / mesh.dimension);
}

Barycentric seen_from(const Cell& other, const Cell& own, const Barycentric& lambda) {
  Barycentric result(lambda.size());
  for (std::size_t i = 0; i < lambda.size(); ++i) {
    for (std::size_t j = 0; j < lambda.size(); ++j) {
      if (other.vertices[j] == own.vertices[i]) result[j] = lambda[i];
    }
  }
  return result;
}

}  // namespace infsup::reference::detail
