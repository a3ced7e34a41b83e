// The initial mesh of Algorithm 1: conforming, checked, and labelled for bisection.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "model/basics.hpp"

namespace infsup::model {

struct PhysicalName {
  int dimension = 0;
  int tag = 0;
  std::string name;
};

struct Mesh {
  std::filesystem::path file;
  int dimension = 0;                // d, 2 or 3
  std::vector<Number> coordinates;  // d per vertex; every vertex belongs to a cell
  std::vector<int> colours;         // per vertex; the ends of an edge differ
  std::vector<Index> cells;         // d + 1 vertices per cell, by rising colour, in either orientation
  std::vector<int> regions;         // per cell: its first physical tag, or 0
  std::vector<std::int64_t> element_numbers;  // per cell: its number in the file, for messages
  std::vector<int> facet_parts;         // d + 1 per cell, facet i opposite vertex i: its part, -1 if interior
  std::vector<std::vector<int>> parts;  // the boundary in parts of equal physical tags: those tags
  std::vector<PhysicalName> names;
  std::vector<std::string> notices;  // what reading changed, for the user

  Index vertex_count() const { return static_cast<Index>(colours.size()); }
  Index cell_count() const { return static_cast<Index>(regions.size()); }
};

// A boundary facet (d vertices) with one of its physical tags.
struct TaggedFacet {
  std::vector<Index> vertices;
  int tag = 0;
};

// Checks and labels a mesh given as plain arrays. Unused vertices go, and cells are put in an order that
// keeps neighbours close. `regions` may be empty. Throws InputError.
Mesh make_mesh(int dimension, std::vector<Number> coordinates, std::vector<Index> cells,
               const std::vector<TaggedFacet>& facets = {}, std::vector<int> regions = {});

// Reads Gmsh's MSH 2.2 or 4.1, ASCII or binary. Throws InputError.
Mesh read_gmsh(const std::filesystem::path& file);

}  // namespace infsup::model
