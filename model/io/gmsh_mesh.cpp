// From what an MSH file lists to a mesh: the simplices of the highest dimension, and their tagged facets.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "model/io/gmsh_file.hpp"
#include "model/io/limits.hpp"
#include "model/io/text.hpp"
#include "model/mesh/raw_mesh.hpp"

namespace infsup::model::detail {
namespace {

// Node tags may have gaps and come in any order.
class NodeIndex {
 public:
  explicit NodeIndex(const RawMesh& raw) : raw_(raw) {
    for (Index v = 0; v < raw.vertex_count(); ++v) sorted_.emplace_back(raw.node_numbers[v], v);
    std::ranges::sort(sorted_);
    const auto twice = std::ranges::adjacent_find(sorted_, {}, &Entry::first);
    if (twice != sorted_.end()) raw.fail(fmt::format("node {} is listed twice", twice->first));
  }

  Index vertex(const GmshFile::Element& element, int corner) const {
    const std::int64_t tag = element.corners[corner];
    if (tag >= 1 && tag <= std::ssize(sorted_) && sorted_[tag - 1].first == tag)
      return sorted_[tag - 1].second;
    const auto found = std::ranges::lower_bound(sorted_, tag, {}, &Entry::first);
    if (found != sorted_.end() && found->first == tag) return found->second;
    raw_.fail(fmt::format("element {} uses node {}, which the file does not list", element.number, tag));
  }

 private:
  using Entry = std::pair<std::int64_t, Index>;
  const RawMesh& raw_;
  std::vector<Entry> sorted_;
};

// Triangles must lie in a plane z = constant, since dropping z would distort or fold them.
void drop_third_coordinate(RawMesh& raw, std::vector<Number>& xyz) {
  const auto offset = [&](Index v, int k) {
    return std::abs(xyz[std::size_t{3} * v + k].value - xyz[std::size_t{3} * raw.cells[0] + k].value);
  };
  double extent = 0;
  for (const Index v : raw.cells) extent = std::max({extent, offset(v, 0), offset(v, 1)});
  const double z = xyz[std::size_t{3} * raw.cells[0] + 2].value;
  for (std::size_t i = 0; i < raw.cells.size(); ++i) {
    if (offset(raw.cells[i], 2) <= 1e-10 * extent + 1e-15 * std::abs(z)) continue;
    raw.fail(
        fmt::format("the triangles form a surface in space (element {} leaves the plane z = {}), and there "
                    "are no tetrahedra; mesh a volume with `gmsh -3` and give it a Physical Volume, or put "
                    "a plane domain into z = 0",
                    raw.element_numbers[i / 3], z));
  }
  if (std::abs(z) > 1e-10 * extent) raw.note(fmt::format("the plane z = {} is taken as z = 0", z));
  for (std::size_t i = 0; i < xyz.size(); ++i) {
    if (i % 3 < 2) raw.coordinates.push_back(std::move(xyz[i]));
  }
}

// Once any physical group exists, Gmsh saves only the elements of such groups. What it leaves out is still a
// mesh, but of another domain.
void note_parts_without_cells(RawMesh& raw, const GmshFile& file) {
  for (int dimension = 3; dimension >= raw.dimension; --dimension) {
    std::vector<std::string> parts;
    for (const int tag : file.bare_entities[dimension]) parts.push_back(std::to_string(tag));
    // MSH 2.2 lists no entities, but its names may tell of a volume.
    for (const PhysicalName& group : file.names) {
      if (file.bare_entities[3].empty() && dimension > raw.dimension && group.dimension == 3)
        parts.push_back(in_quotes(group.name));
    }
    if (parts.empty()) continue;
    constexpr std::size_t shown = 8;
    if (parts.size() > shown) {
      parts.resize(shown);
      parts.emplace_back("...");
    }
    const bool one = parts.size() == 1, volume = dimension == 3;
    raw.note(fmt::format(
        "the {}{} {} {} no {}, so {}; to include {}, give it a Physical {} and mesh with `gmsh -{}`",
        volume ? "volume" : "surface", one ? "" : "s", join(parts), one ? "has" : "have",
        volume ? "tetrahedra" : "triangles",
        dimension > raw.dimension ? "the triangles alone are taken as a 2D domain"
                                  : "the domain is only the rest",
        one ? "it" : "one", volume ? "Volume" : "Surface", dimension));
    return;
  }
}

}  // namespace

Mesh parse_gmsh(std::string_view bytes, const std::string& origin) {
  GmshFile file = read_gmsh_sections(bytes, origin);
  RawMesh raw;
  raw.origin = origin;
  const int d = raw.dimension = file.elements[3].empty() ? 2 : 3;
  if (file.elements[d].empty()) {
    raw.fail(
        "there are no triangles or tetrahedra; once any physical group exists Gmsh saves only those, so "
        "give the domain a Physical Surface or Physical Volume, and mesh with `gmsh -2` or `gmsh -3`");
  }
  if (std::ssize(file.elements[d]) > max_initial_cells ||
      std::ssize(file.node_tags) > 4 * max_initial_cells) {
    raw.fail(fmt::format("the mesh is beyond the limit of {} cells", max_initial_cells));
  }

  raw.node_numbers = std::move(file.node_tags);
  const NodeIndex nodes(raw);
  for (const GmshFile::Element& element : file.elements[d]) {
    for (int i = 0; i <= d; ++i) raw.cells.push_back(nodes.vertex(element, i));
    const std::vector<int>& tags = file.groups[element.groups];
    raw.regions.push_back(tags.empty() ? 0 : tags[0]);
    raw.element_numbers.push_back(element.number);
  }
  for (const GmshFile::Element& element : file.elements[d - 1]) {
    if (file.groups[element.groups].size() > max_groups_per_entity) {
      raw.fail(fmt::format("element {} is in more than the limit of {} groups", element.number,
                           max_groups_per_entity));
    }
    for (const int tag : file.groups[element.groups]) {
      TaggedFacet& facet = raw.facets.emplace_back(TaggedFacet{{}, tag});
      for (int i = 0; i < d; ++i) facet.vertices.push_back(nodes.vertex(element, i));
    }
  }
  if (std::ranges::any_of(file.elements[d], &GmshFile::Element::curved)) {
    raw.note("cells of second or higher order are straightened: only their corners count");
  }
  note_parts_without_cells(raw, file);
  if (file.periodic) {
    raw.note(
        "the section $Periodic is not used: the paired sides are ordinary boundary, with the conditions of "
        "the problem file");
  }
  if (d == 2) {
    drop_third_coordinate(raw, file.coordinates);
  } else {
    raw.coordinates = std::move(file.coordinates);
  }
  file.elements = {};

  Mesh mesh = finish_mesh(std::move(raw));
  mesh.names = std::move(file.names);
  return mesh;
}

}  // namespace infsup::model::detail
