// From plain arrays to a checked, ordered and coloured mesh.
#include "model/mesh.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "model/io/limits.hpp"
#include "model/io/text.hpp"
#include "model/mesh/raw_mesh.hpp"

namespace infsup::model {
namespace detail {
namespace {

// MSH 2.2 lists a cell once for each of its physical groups.
void drop_repeated_cells(RawMesh& raw) {
  std::vector<std::pair<SimplexKey, Index>> keys(raw.cell_count());
  for (Index c = 0; c < raw.cell_count(); ++c) keys[c] = {simplex_key(raw.cell(c)), c};
  std::ranges::sort(keys);
  std::vector<bool> repeated(keys.size());
  for (std::size_t i = 1, first = 0; i < keys.size(); ++i) {
    if (keys[i].first != keys[first].first) {
      first = i;
      continue;
    }
    repeated[keys[i].second] = true;
    if (int& region = raw.regions[keys[first].second]; region == 0) region = raw.regions[keys[i].second];
  }
  const std::size_t corners = raw.dimension + 1;
  std::size_t kept = 0;
  for (std::size_t c = 0; c < keys.size(); ++c) {
    if (repeated[c]) continue;
    for (std::size_t i = 0; i < corners; ++i) raw.cells[kept * corners + i] = raw.cells[c * corners + i];
    raw.regions[kept] = raw.regions[c];
    raw.element_numbers[kept++] = raw.element_numbers[c];
  }
  if (kept < keys.size()) raw.note(fmt::format("{} repeated cells count once", keys.size() - kept));
  raw.cells.resize(kept * corners);
  raw.regions.resize(kept);
  raw.element_numbers.resize(kept);
}

// The rising physical tags of each boundary side that has any.
std::map<Index, std::vector<int>> boundary_tags(RawMesh& raw, const Sides& sides) {
  std::map<Index, std::vector<int>> tags;
  std::size_t interior = 0, stray = 0;
  for (const TaggedFacet& facet : raw.facets) {
    const SimplexKey key = simplex_key(facet.vertices);
    const auto found = std::ranges::lower_bound(sides.sorted, std::pair(key, Index{0}));
    if (found == sides.sorted.end() || found->first != key) {
      ++stray;
    } else if (sides.across[found->second] >= 0) {
      ++interior;
    } else {
      std::vector<int>& list = tags[found->second];
      const auto place = std::ranges::lower_bound(list, facet.tag);
      if (place == list.end() || *place != facet.tag) list.insert(place, facet.tag);
    }
  }
  if (interior > 0) raw.note(fmt::format("{} tagged facets are interior and take no condition", interior));
  if (stray > 0) raw.note(fmt::format("{} tagged facets belong to no cell and are left out", stray));
  return tags;
}

std::vector<Index> cell_order(const RawMesh& raw) {
  std::vector<Point> sums(raw.cell_count());
  for (Index c = 0; c < raw.cell_count(); ++c) {
    for (const Index v : raw.cell(c)) {
      for (int k = 0; k < 3; ++k) sums[c][k] += raw.point(v)[k];
    }
  }
  return coordinate_bisection_order(sums);
}

// Takes the cells in `order`, and numbers the vertices as they first appear.
Mesh reordered(RawMesh& raw, const std::vector<Index>& order) {
  Mesh mesh;
  mesh.dimension = raw.dimension;
  std::vector<Index> renumbered(raw.vertex_count(), -1);
  Index count = 0;
  for (const Index c : order) {
    for (const Index v : raw.cell(c)) {
      if (renumbered[v] < 0) {
        renumbered[v] = count++;
        for (int k = 0; k < raw.dimension; ++k) {
          mesh.coordinates.push_back(
              std::move(raw.coordinates[static_cast<std::size_t>(v) * raw.dimension + k]));
        }
      }
      mesh.cells.push_back(renumbered[v]);
    }
    mesh.regions.push_back(raw.regions[c]);
    mesh.element_numbers.push_back(raw.element_numbers[c]);
  }
  return mesh;
}

void sort_corners_by_colour(Mesh& mesh) {
  const std::size_t corners = mesh.dimension + 1;
  for (std::size_t i = 0; i < mesh.cells.size(); ++i) {
    for (std::size_t j = i; j % corners > 0 && mesh.colours[mesh.cells[j]] < mesh.colours[mesh.cells[j - 1]];
         --j) {
      std::swap(mesh.cells[j], mesh.cells[j - 1]);
      std::swap(mesh.facet_parts[j], mesh.facet_parts[j - 1]);
    }
  }
}

}  // namespace

Mesh finish_mesh(RawMesh raw) {
  drop_repeated_cells(raw);
  check_cell_shapes(raw);
  const Sides sides = connect_sides(raw);
  check_conformity(raw, sides);
  check_manifold(raw, sides);
  std::map<Index, std::vector<int>> tags = boundary_tags(raw, sides);

  const std::vector<Index> order = cell_order(raw);
  Mesh mesh = reordered(raw, order);
  std::map<std::vector<int>, int> part_of_tags;
  for (const Index c : order) {
    for (Index side = c * (raw.dimension + 1); side < (c + 1) * (raw.dimension + 1); ++side) {
      int part = -1;
      if (sides.across[side] < 0) {
        const auto [entry, added] = part_of_tags.try_emplace(tags[side], static_cast<int>(mesh.parts.size()));
        if (added) mesh.parts.push_back(entry->first);
        part = entry->second;
      }
      mesh.facet_parts.push_back(part);
    }
  }
  mesh.colours = colour_vertices(mesh);
  sort_corners_by_colour(mesh);
  mesh.notices = std::move(raw.notices);
  return mesh;
}

}  // namespace detail

Mesh make_mesh(int dimension, std::vector<Number> coordinates, std::vector<Index> cells,
               const std::vector<TaggedFacet>& facets, std::vector<int> regions) {
  detail::RawMesh raw;
  raw.origin = "mesh";
  if (dimension != 2 && dimension != 3) raw.fail("the dimension must be 2 or 3");
  const std::size_t cell_count = cells.size() / (dimension + 1);
  const auto vertex_count = std::ssize(coordinates) / dimension;
  if (regions.empty()) regions.resize(cell_count);
  if (cells.empty() || cells.size() % (dimension + 1) != 0 || coordinates.size() % dimension != 0 ||
      regions.size() != cell_count) {
    raw.fail(
        "expected at least one cell, d coordinates per vertex, and d + 1 vertices and a region per cell");
  }
  if (std::ssize(regions) > detail::max_initial_cells || vertex_count > 4 * detail::max_initial_cells) {
    raw.fail(fmt::format("the limit is {} cells", detail::max_initial_cells));
  }
  for (std::size_t i = 0; i < coordinates.size(); ++i) {
    if (!std::isfinite(coordinates[i].value)) raw.fail(fmt::format("node {} is not finite", i / dimension));
  }
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (cells[i] >= 0 && cells[i] < vertex_count) continue;
    raw.fail(fmt::format("element {} uses node {}, which does not exist", i / (dimension + 1), cells[i]));
  }
  for (const TaggedFacet& facet : facets) {
    if (std::ssize(facet.vertices) != dimension) raw.fail("a tagged facet needs d vertices");
  }

  raw.dimension = dimension;
  raw.coordinates = std::move(coordinates);
  raw.cells = std::move(cells);
  raw.regions = std::move(regions);
  raw.facets = facets;
  raw.node_numbers.resize(vertex_count);
  raw.element_numbers.resize(cell_count);
  std::iota(raw.node_numbers.begin(), raw.node_numbers.end(), 0);
  std::iota(raw.element_numbers.begin(), raw.element_numbers.end(), 0);
  return finish_mesh(std::move(raw));
}

Mesh read_gmsh(const std::filesystem::path& file) {
  Mesh mesh = detail::parse_gmsh(detail::read_bytes(file), file.string());
  mesh.file = file;
  return mesh;
}

}  // namespace infsup::model
