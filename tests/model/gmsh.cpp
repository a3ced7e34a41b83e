#include <algorithm>
#include <catch2/catch.hpp>
#include <cstring>
#include <set>
#include <sstream>

#include "model/io/text.hpp"
#include "model/mesh/raw_mesh.hpp"
#include "tests/model/meshes.hpp"

using namespace infsup::model;
using namespace infsup::test;
using Catch::Contains;

namespace {

// Each cell by its corners, with its region and the tags of the facet opposite each corner.
std::set<std::set<std::string>> content_of(const Mesh& mesh) {
  std::set<std::set<std::string>> cells;
  for (Index c = 0; c < mesh.cell_count(); ++c) {
    std::set<std::string> corners;
    for (int side = 3 * c; side < 3 * c + 3; ++side) {
      std::ostringstream text;
      text << mesh.regions[c] << " at " << mesh.coordinates[2 * mesh.cells[side]].value << ' '
           << mesh.coordinates[2 * mesh.cells[side] + 1].value << (mesh.facet_parts[side] < 0 ? "" : " tags");
      if (mesh.facet_parts[side] >= 0) {
        for (const int tag : mesh.parts[mesh.facet_parts[side]]) text << ' ' << tag;
      }
      corners.insert(text.str());
    }
    cells.insert(corners);
  }
  return cells;
}

Mesh parsed(const std::string& bytes) { return detail::parse_gmsh(bytes, "m.msh"); }

// Writes a layout in which i1 is an int, s1 a size_t, d1 a double, and other words are lines of text. A size
// of 0 bytes asks for ASCII.
std::string encoded(const std::string& layout, int size_bytes, bool big_endian = false) {
  std::string out;
  std::istringstream words(layout);
  bool line_open = false;
  for (std::string word; words >> word;) {
    if (word[0] != 'i' && word[0] != 's' && word[0] != 'd') {
      std::ranges::replace(word, '_', ' ');
      out.append(line_open ? "\n" : "").append(word).append("\n");
      line_open = false;
      continue;
    }
    line_open = true;
    const double real = std::stod(word.substr(1));
    const auto whole = static_cast<std::int64_t>(real);
    std::string bytes(word[0] == 'i' ? 4 : word[0] == 's' ? size_bytes : 8, '\0');
    std::memcpy(bytes.data(), word[0] == 'd' ? static_cast<const void*>(&real) : &whole, bytes.size());
    if (big_endian) std::ranges::reverse(bytes);
    out += size_bytes == 0 ? word.substr(1) + ' ' : bytes;
  }
  return out;
}

// The square of meshes.hpp, with tags that have gaps and no order, an unused and a parametric node, a
// negative physical tag, mixed orientations, elements in no group, and a section to pass over.
const std::string square_layout_4 = R"($EndMeshFormat
$Entities s1 s4 s1 s0
  i1 d0 d0 d0 s0
  i1 d0 d0 d0 d0 d1 d0 s2 i2 i-1 s1 i1
  i2 d1 d0 d0 d1 d1 d0 s1 i2 s0
  i3 d0 d0 d0 d1 d1 d0 s1 i3 s0
  i4 d0 d0 d0 d1 d0 d0 s0 s0
  i1 d0 d0 d0 d1 d1 d0 s1 i1 s0
$EndEntities
$Nodes s2 s6 s7 s900
  i2 i1 i1 s1 s7 d0.5 d0.5 d0 d0.25 d0.75
  i0 i1 i0 s5 s40 s900 s10 s30 s20  d0 d1 d0  d9 d9 d9  d0 d0 d0  d1 d1 d0  d1 d0 d0
$EndNodes
$Periodic s0 $EndPeriodic
$Elements s6 s9 s1 s14
  i0 i1 i15 s1 s9 s10
  i1 i1 i1 s1 s1 s40 s10
  i1 i2 i1 s1 s3 s20 s30
  i1 i3 i1 s1 s4 s10 s7
  i1 i4 i1 s1 s5 s10 s20
  i2 i1 i2 s4 s11 s10 s20 s7 s12 s30 s20 s7 s13 s7 s30 s40 s14 s10 s40 s7
$EndElements)";

const std::string square_layout_2 = R"($MeshFormat 2.2_1_8 i1 $EndMeshFormat
$Nodes 5 i1 d0 d0 d0 i2 d1 d0 d0 i3 d1 d1 d0 i4 d0 d1 d0 i5 d0.5 d0.5 d0 $EndNodes
$Elements 7
  i1 i3 i2  i1 i1 i1 i4 i1  i2 i2 i1 i4 i1  i3 i2 i2 i2 i3
  i2 i4 i1  i11 i1 i1 i2 i5  i12 i1 i2 i3 i5  i13 i1 i3 i4 i5  i14 i1 i4 i1 i5
$EndElements)";

}  // namespace

TEST_CASE("every version and encoding of MSH gives the same mesh") {
  const auto square = content_of(parsed(square_msh_2));
  REQUIRE(square.size() == 4);
  CHECK(square.contains({"1 at 0 0", "1 at 0 1", "1 at 0.5 0.5 tags 1 2"}));
  CHECK(square.contains({"1 at 1 0", "1 at 1 1", "1 at 0.5 0.5 tags 2"}));
  CHECK(square.contains({"1 at 0 0", "1 at 1 0", "1 at 0.5 0.5 tags"}));
  CHECK(parsed(square_msh_2).names.at(0).name == "left side");

  CHECK(content_of(parsed(encoded("$MeshFormat 4.1_0_8 " + square_layout_4, 0))) == square);
  for (const bool big_endian : {false, true}) {
    CHECK(content_of(parsed(encoded("$MeshFormat 4.1_1_8 i1 " + square_layout_4, 8, big_endian))) == square);
    CHECK(content_of(parsed(encoded("$MeshFormat 4.1_1_4 i1 " + square_layout_4, 4, big_endian))) == square);
    CHECK(content_of(parsed(encoded(square_layout_2, 4, big_endian))) == square);
  }
  std::string windows = "\xEF\xBB\xBF", wide = "\xFF\xFE";
  for (const char c : square_msh_2) {
    windows.append(c == '\n' ? "\r" : "") += c;
    wide.append({c, '\0'});
  }
  CHECK(content_of(parsed(windows)) == square);
  CHECK(content_of(parsed(wide)) == square);
  CHECK(content_of(parsed(replaced(square_msh_2, "0.5 0.5", "5.0D-1 0,5"))) == square);
}

TEST_CASE("what reading changes comes with a notice") {
  const auto square = content_of(parsed(square_msh_2));
  const Mesh twice = parsed(replaced(square_msh_2, "8\n1 1", "9\n15 2 2 0 1 5 2 1\n1 1"));
  CHECK(content_of(twice) == square);
  CHECK_THAT(detail::join(twice.notices), Contains("1 repeated") && Contains("interior"));
  const Mesh curved = parsed(replaced(square_msh_2, "11 2 2 1 1 1 2 5", "11 9 2 1 1 1 2 5 6 7 8"));
  CHECK(content_of(curved) == square);
  CHECK_THAT(detail::join(curved.notices), Contains("straightened"));
}

TEST_CASE("coordinates keep their digits") {
  const Mesh mesh = parsed(replaced(square_msh_2, "0.5 0.5", "0.5 0.50000000000000000000001"));
  CHECK(std::ranges::count(mesh.coordinates, "0.50000000000000000000001", &Number::digits) == 1);
}

TEST_CASE("faulty MSH files are refused with the place and the cause") {
  const std::vector<std::array<std::string, 3>> faults = {
      {"$MeshFormat", "Point(1)", "$MeshFormat is missing"},
      {"2.2 0 8", "4 0 8", "m.msh:2: the MSH version is \"4\""},
      {"$Nodes\n5", "$Nodes\n1000000000000", "m.msh:13: the header claims 1000000000000 nodes"},
      {"$Nodes\n5", "$Nodes\n6", "m.msh:19: \"$EndNodes\" comes too early"},
      {"$Nodes\n5", "$Nodes\n4", "m.msh:18: expected $EndNodes"},
      {"0.5 0.5", "nan 0.5", "m.msh:18: expected a finite number"},
      {"4 0 1 0", "3 0 1 0", "node 3 is listed twice"},
      {"3 4 5\n", "3 4 6\n", "element 13 uses node 6"},
      {"13 2 2 1 1 3 4 5", "13 3 2 1 1 3 4 5 1", "element 13 is a quadrilateral"},
      {"0.5 0.5 0", "0.5 0.5 0.1", "surface in space"},
      {"0.5 0.5 0", "0.5 1 0", "element 13 is degenerate"},
      {"0.5 0.5 0", "0.5 1.5 0", "overlap"},
      {"$Elements\n8", "$Elements\n0\n$EndElements\n8", "no triangles or tetrahedra"}};
  for (const auto& [old_part, new_part, cause] : faults) {
    CHECK_THROWS_WITH(parsed(replaced(square_msh_2, old_part, new_part)), Contains(cause));
  }
  const std::string binary = encoded("$MeshFormat 4.1_1_8 i1 " + square_layout_4, 8);
  for (const std::string& whole : {square_msh_2, binary}) {
    for (std::size_t size = 0; size + 1 < whole.size(); ++size) {
      CHECK_THROWS_AS(parsed(whole.substr(0, size)), InputError);
    }
  }
}

TEST_CASE("a section $Periodic that pairs anything gets a notice") {
  const auto notices = [](const std::string& bytes) { return detail::join(parsed(bytes).notices); };
  const std::string pairs_2 = "$Periodic\n1\n1 2 4\n2\n2 1\n3 4\n$EndPeriodic\n";
  CHECK_THAT(notices(square_msh_2 + pairs_2), Contains("$Periodic is not used"));
  CHECK_THAT(notices(encoded(square_layout_2, 4) + pairs_2), Contains("$Periodic is not used"));
  CHECK_THAT(notices(square_msh_2 + "$Periodic\n0\n$EndPeriodic\n"), !Contains("$Periodic"));
  const std::string paired_4 =
      replaced(square_layout_4, "$Periodic s0", "$Periodic s1 i1 i2 i1 s0 s1 s20 s10");
  for (const auto& [format, bytes] :
       {std::pair("$MeshFormat 4.1_0_8 ", 0), std::pair("$MeshFormat 4.1_1_8 i1 ", 8)}) {
    CHECK_THAT(notices(encoded(format + paired_4, bytes)), Contains("$Periodic is not used"));
    CHECK_THAT(notices(encoded(format + square_layout_4, bytes)), !Contains("$Periodic"));
  }
}

TEST_CASE("a volume or surface without cells is named") {
  const auto notices = [](const std::string& counts, const std::string& entity) {
    const std::string layout =
        replaced(replaced(square_layout_4, "s1 s4 s1 s0", counts), "$EndEntities", entity + " $EndEntities");
    return detail::join(parsed(encoded("$MeshFormat 4.1_0_8 " + layout, 0)).notices);
  };
  const std::string seventh = "i7 d0 d0 d0 d1 d1 d1 s0 s0";
  CHECK_THAT(notices("s1 s4 s1 s1", seventh), Contains("the volume 7 has no tetrahedra") && Contains("2D"));
  CHECK_THAT(notices("s1 s4 s2 s0", seventh), Contains("the surface 7 has no triangles"));
  CHECK_THAT(notices("s1 s4 s1 s0", ""), !Contains("has no"));
  CHECK_THAT(detail::join(parsed(replaced(square_msh_2, "1 9 \"unused\"", "3 9 \"body\"")).notices),
             Contains("the volume \"body\" has no tetrahedra"));
}
