// The sections of MSH 2.2 and 4.1. Memory grows with what a file holds, never with what it claims.
#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <map>
#include <set>

#include "model/io/gmsh_file.hpp"
#include "model/io/gmsh_stream.hpp"
#include "model/io/text.hpp"

namespace infsup::model::detail {
namespace {

struct SimplexType {
  int type;
  int dimension;
  int nodes;
};

// Gmsh's points, lines, triangles and tetrahedra, up to order 10. The corners are their first nodes.
constexpr std::array<SimplexType, 42> simplex_types = {
    {{15, 0, 1},  {1, 1, 2},   {2, 2, 3},    {4, 3, 4},    {8, 1, 3},    {9, 2, 6},    {11, 3, 10},
     {26, 1, 4},  {27, 1, 5},  {28, 1, 6},   {62, 1, 7},   {63, 1, 8},   {64, 1, 9},   {65, 1, 10},
     {66, 1, 11}, {20, 2, 9},  {21, 2, 10},  {22, 2, 12},  {23, 2, 15},  {24, 2, 15},  {25, 2, 21},
     {42, 2, 28}, {43, 2, 36}, {44, 2, 45},  {45, 2, 55},  {46, 2, 66},  {52, 2, 18},  {53, 2, 21},
     {54, 2, 24}, {55, 2, 27}, {56, 2, 30},  {29, 3, 20},  {30, 3, 35},  {31, 3, 56},  {32, 3, 22},
     {33, 3, 28}, {71, 3, 84}, {72, 3, 120}, {73, 3, 165}, {74, 3, 220}, {75, 3, 286}, {137, 3, 16}}};

std::string other_shape(int type) {
  if (type == 3 || type == 10 || type == 16 || (type >= 36 && type <= 41)) return "a quadrilateral";
  if (type == 5 || type == 12 || type == 17 || type == 92 || type == 93) return "a hexahedron";
  if (type == 6 || type == 13 || type == 18) return "a prism";
  if (type == 7 || type == 14 || type == 19) return "a pyramid";
  return fmt::format("of Gmsh's type {}", type);
}

class GmshReader {
 public:
  GmshReader(std::string_view bytes, const std::string& origin) : in_(bytes, origin), origin_(origin) {}

  GmshFile read() {
    read_header();
    while (!in_.at_end()) {
      const std::string_view word = in_.word();
      if (word.starts_with('$') && !word.starts_with("$End")) {
        in_.rest_of_line();
        read_section(std::string(word.substr(1)));
      } else {
        in_.rest_of_line();  // Gmsh too passes over text between sections
      }
    }
    for (const auto& [dimension, tag] : listed_) {
      if (!meshed_.contains({dimension, tag})) file_.bare_entities[dimension].push_back(tag);
    }
    return std::move(file_);
  }

 private:
  void read_header() {
    if (!in_.skip_past("$MeshFormat")) {
      throw InputError(
          origin_ +
          ": this is no mesh in Gmsh's format MSH 2.2 or 4.1, since $MeshFormat is missing; `gmsh -2` "
          "or `gmsh -3` makes one from a .geo file, and `gmsh -0 FILE -o new.msh` converts others");
    }
    const std::string_view version = in_.word();
    version_4_ = version == "4.1" || version == "4,1";
    if (!version_4_ && version != "2" && !version.starts_with("2.") && version != "2,2") {
      in_.fail(
          fmt::format("the MSH version is {}, but infsup reads 2.2 and 4.1; convert the file with "
                      "`gmsh -0 FILE -format msh41 -o new.msh`",
                      in_quotes(version)));
    }
    const std::int64_t binary = in_.text_integer();
    const std::int64_t width = in_.text_integer();
    if (binary != 0 && (binary != 1 || (width != 8 && (width != 4 || !version_4_)))) {
      in_.fail(fmt::format("the file type {} with a data size of {} is not part of MSH", binary, width));
    }
    in_.rest_of_line();
    if (binary == 1) in_.start_binary(version_4_ ? static_cast<int>(width) : 4);
    expect_end("MeshFormat");
  }

  void expect_end(const std::string& name) {
    const std::string_view word = in_.word();
    if (lower_case(word) == lower_case("$End" + name)) return;
    in_.fail(fmt::format("expected $End{}{}: the section holds more than its header says", name,
                         in_.binary() ? "" : ", not " + in_quotes(word)));
  }

  void read_section(const std::string& name) {
    const std::string lower = lower_case(name);
    if (lower == "physicalnames") {
      read_names();
    } else if (version_4_ && (lower == "entities" || lower == "partitionedentities")) {
      read_entities(lower != "entities");
    } else if (version_4_ && lower == "nodes") {
      read_nodes_4();
    } else if (lower == "nodes" || lower == "parametricnodes") {
      read_nodes_2(lower != "nodes");
    } else if (lower == "elements") {
      version_4_ ? read_elements_4() : read_elements_2();
    } else if (lower == "meshformat") {
      in_.fail("a second $MeshFormat: the file holds several meshes");
    } else {
      if (lower == "periodic") read_periodic_count();
      if (!in_.skip_past("$End" + name)) in_.fail("the section " + in_quotes(name) + " has no end");
      return;
    }
    expect_end(name);
  }

  // It is text in a binary file of 2.2 too. The pairs are not read, so a fault in them does no harm.
  void read_periodic_count() {
    GmshStream ahead = in_;
    if (version_4_ && in_.binary()) {
      file_.periodic |= ahead.size() != 0;
    } else if (!ahead.at_end()) {
      file_.periodic |= parse_integer(ahead.word()).value_or(0) != 0;
    }
  }

  std::int64_t text_count(std::string_view items) {
    const std::int64_t count = in_.checked_count(in_.text_integer(), items);
    if (in_.binary()) in_.rest_of_line();
    return count;
  }

  // A negative tag is the same group in the other orientation.
  int group_tag(std::int64_t tag) const {
    constexpr int largest = std::numeric_limits<int>::max();
    if (tag > largest || tag < -largest) in_.fail(fmt::format("the physical tag {} is too large", tag));
    return static_cast<int>(std::abs(tag));
  }

  int checked_dimension(std::int64_t dimension) const {
    if (dimension < 0 || dimension > 3) in_.fail(fmt::format("expected a dimension, not {}", dimension));
    return static_cast<int>(dimension);
  }

  void read_names() {
    for (std::int64_t i = text_count("physical names"); i > 0; --i) {
      const int dimension = checked_dimension(in_.text_integer());
      const int tag = group_tag(in_.text_integer());
      std::string_view name = in_.rest_of_line();
      if (name.size() >= 2 && name.starts_with('"') && name.ends_with('"'))
        name = name.substr(1, name.size() - 2);
      file_.names.push_back({dimension, tag, decode_text(name, origin_)});
    }
  }

  void skip_integers(std::int64_t count) {
    for (; count > 0; --count) in_.integer();
  }

  // The index of the list of physical tags under a key: an entity in 4.1, and a single tag in 2.2.
  int groups_of(int dimension, int key) {
    const auto [entry, added] = groups_.try_emplace({dimension, key}, static_cast<int>(file_.groups.size()));
    if (added) file_.groups.push_back(version_4_ || key == 0 ? std::vector<int>() : std::vector{key});
    return entry->second;
  }

  void read_entities(bool partitioned) {
    if (partitioned) {
      in_.size();
      skip_integers(2 * in_.count("ghost entities"));
    }
    std::array<std::int64_t, 4> counts{};
    for (std::int64_t& count : counts) count = in_.count("entities");
    for (int dimension = 0; dimension <= 3; ++dimension) {
      for (std::int64_t i = 0; i < counts[dimension]; ++i) {
        const int entity = in_.integer();
        const int groups = groups_of(dimension, entity);
        if (!partitioned) listed_.emplace(dimension, entity);
        // The interface between two partitions inherits the tags of the cells around it.
        const bool own_tags = !partitioned || in_.integer() == dimension;
        if (partitioned) {
          const int parent = in_.integer();
          if (own_tags) parents_[{dimension, entity}] = parent;
          skip_integers(in_.count("partitions"));
        }
        in_.skip_reals(dimension == 0 ? 3 : 6);
        for (std::int64_t k = in_.count("physical tags"); k > 0; --k) {
          const int tag = group_tag(in_.integer());
          if (own_tags && tag != 0) file_.groups[groups].push_back(tag);
        }
        if (dimension > 0) skip_integers(in_.count("bounding entities"));
      }
    }
  }

  void read_position() {
    for (int k = 0; k < 3; ++k) file_.coordinates.push_back(in_.real());
  }

  void read_nodes_2(bool parametric) {
    for (std::int64_t i = text_count("nodes"); i > 0; --i) {
      file_.node_tags.push_back(in_.size());
      read_position();
      if (!parametric) continue;
      const int dimension = checked_dimension(in_.integer());
      in_.integer();
      in_.skip_reals(dimension % 3);
    }
  }

  // The blocks of nodes or elements of 4.1. read_block(dimension, entity, third value, count).
  template <class ReadBlock>
  void read_blocks(std::string_view items, const ReadBlock& read_block) {
    const std::int64_t blocks = in_.count("blocks");
    const std::int64_t claimed = in_.count(items);
    in_.size();  // the least and the greatest tag
    in_.size();
    std::int64_t total = 0;
    for (std::int64_t block = 0; block < blocks; ++block) {
      const int dimension = checked_dimension(in_.integer());
      const int entity = in_.integer();
      const int third = in_.integer();
      const std::int64_t count = in_.count(items);
      read_block(dimension, entity, third, count);
      total += count;
    }
    if (total < claimed)
      in_.fail(fmt::format("the header claims {} {}, but {} follow", claimed, items, total));
  }

  void read_nodes_4() {
    read_blocks("nodes", [&](int dimension, int /*entity*/, int parametric, std::int64_t count) {
      for (std::int64_t i = 0; i < count; ++i) file_.node_tags.push_back(in_.size());
      for (std::int64_t i = 0; i < count; ++i) {
        read_position();
        if (parametric != 0) in_.skip_reals(dimension);
      }
    });
  }

  void read_element(std::int64_t number, int type, int groups) {
    const auto* shape = std::ranges::find(simplex_types, type, &SimplexType::type);
    if (shape == simplex_types.end()) {
      in_.fail(
          fmt::format("element {} is {}, but infsup takes only triangles and tetrahedra; mesh without "
                      "Recombine",
                      number, other_shape(type)));
    }
    GmshFile::Element element{number, {}, groups, shape->nodes > shape->dimension + 1};
    for (int i = 0; i < shape->nodes; ++i) {
      const std::int64_t tag = in_.size();
      if (i <= shape->dimension) element.corners[i] = tag;
    }
    file_.elements[shape->dimension].push_back(element);
  }

  // A binary file gives the type and the number of tags once for a run of elements.
  void read_elements_2() {
    for (std::int64_t left = text_count("elements"); left > 0;) {
      int type = in_.binary() ? in_.integer() : 0;
      const int run = in_.binary() ? in_.integer() : 1;
      int tags = in_.binary() ? in_.integer() : 0;
      if (run < 0 || run > left) in_.fail(fmt::format("a run of {} elements, where {} are left", run, left));
      for (int i = 0; i < run; ++i, --left) {
        const std::int64_t number = in_.size();
        if (!in_.binary()) {
          type = in_.integer();
          tags = in_.integer();
        }
        const int physical = in_.checked_count(tags, "tags") > 0 ? group_tag(in_.integer()) : 0;
        skip_integers(tags - 1);
        read_element(number, type, groups_of(0, physical));
      }
    }
  }

  void read_elements_4() {
    read_blocks("elements", [&](int dimension, int entity, int type, std::int64_t count) {
      const int groups = groups_of(dimension, entity);
      const auto parent = parents_.find({dimension, entity});
      if (count > 0) meshed_.emplace(dimension, parent == parents_.end() ? entity : parent->second);
      for (std::int64_t i = 0; i < count; ++i) read_element(in_.size(), type, groups);
    });
  }

  GmshStream in_;
  std::string origin_;
  bool version_4_ = false;
  GmshFile file_;
  std::map<std::pair<int, int>, int> groups_;
  // Entities by dimension and tag: those of $Entities, those with elements, and whose part a partition is.
  std::set<std::pair<int, int>> listed_, meshed_;
  std::map<std::pair<int, int>, int> parents_;
};

bool is_binary_msh(std::string_view bytes) {
  GmshStream header(bytes, "");
  if (!header.skip_past("$MeshFormat") || header.at_end()) return false;
  header.word();
  return !header.at_end() && header.word() == "1";
}

}  // namespace

GmshFile read_gmsh_sections(std::string_view bytes, const std::string& origin) {
  if (is_binary_msh(bytes)) return GmshReader(bytes, origin).read();
  const std::string text = decode_text(bytes, origin);
  return GmshReader(text, origin).read();
}

}  // namespace infsup::model::detail
