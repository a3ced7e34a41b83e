// What an MSH file lists, in either version.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "model/mesh.hpp"

namespace infsup::model::detail {

struct GmshFile {
  struct Element {
    std::int64_t number = 0;
    std::array<std::int64_t, 4> corners{};  // node tags
    int groups = 0;                         // an index into `groups`
    bool curved = false;                    // it has further nodes, which are not kept
  };

  std::vector<std::int64_t> node_tags;
  std::vector<Number> coordinates;               // x y z
  std::array<std::vector<Element>, 4> elements;  // by dimension
  std::vector<std::vector<int>> groups;          // lists of physical tags
  std::vector<PhysicalName> names;
  std::array<std::vector<int>, 4> bare_entities;  // by dimension: the tags of those without an element
  bool periodic = false;                          // whether $Periodic pairs any entities
};

GmshFile read_gmsh_sections(std::string_view bytes, const std::string& origin);

}  // namespace infsup::model::detail
