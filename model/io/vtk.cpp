#include "model/io/vtk.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <stdexcept>

namespace infsup::model::detail {
namespace {

std::string xml_attribute(const std::string& text) {
  std::string escaped;
  for (const char c : text) {
    const bool special = c == '&' || c == '<' || c == '>' || c == '"';
    escaped += special ? fmt::format("&#{};", static_cast<int>(c)) : std::string(1, c);
  }
  return escaped;
}

void append_base64(std::string& out, const unsigned char* bytes, std::size_t count) {
  constexpr const char* alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  const std::size_t groups = (count + 2) / 3;
  out.resize(out.size() + 4 * groups);
  char* next = out.data() + out.size() - 4 * groups;
  const auto encode = [&next](unsigned a, unsigned b, unsigned c) {
    const unsigned bits = a << 16U | b << 8U | c;
    const std::array letters = {alphabet[bits >> 18U], alphabet[bits >> 12U & 63U],
                                alphabet[bits >> 6U & 63U], alphabet[bits & 63U]};
    next = std::ranges::copy(letters, next).out;
  };
  std::size_t i = 0;
  for (; i + 3 <= count; i += 3) encode(bytes[i], bytes[i + 1], bytes[i + 2]);
  if (i == count) return;
  encode(bytes[i], i + 1 < count ? bytes[i + 1] : 0, 0);
  std::fill(next - (i + 3 - count), next, '=');
}

// The byte count and the data are one base64 stream. With the first byte of the data, the count fills
// three groups, so the rest need not be copied.
template <class T>
void append_array(std::string& out, const char* type, const std::string& name, int components,
                  const std::vector<T>& values) {
  out += fmt::format(R"(<DataArray type="{}" Name="{}"{} format="binary">)", type, xml_attribute(name),
                     components > 1 ? fmt::format(" NumberOfComponents=\"{}\"", components) : "");
  const auto* bytes = reinterpret_cast<const unsigned char*>(values.data());
  const std::uint64_t size = values.size() * sizeof(T);
  std::array<unsigned char, 9> head{};
  std::memcpy(head.data(), &size, 8);
  if (size > 0) head[8] = bytes[0];
  append_base64(out, head.data(), size > 0 ? 9 : 8);
  if (size > 1) append_base64(out, bytes + 1, size - 1);
  out += "</DataArray>\n";
}

void append_fields(std::string& out, std::span<const Field> fields, std::size_t count) {
  for (const Field& field : fields) {
    if (field.values.size() != count * field.components) {
      throw std::logic_error("the field " + field.name + " does not fit its grid");
    }
    if (field.components != 2) {
      append_array(out, "Float64", field.name, field.components, field.values);
      continue;
    }
    std::vector<double> padded(3 * count);
    for (std::size_t i = 0; i < 2 * count; ++i) padded[i + i / 2] = field.values[i];
    append_array(out, "Float64", field.name, 3, padded);
  }
}

bool is_negatively_oriented(const Grid& grid, const Index* cell) {
  std::array<std::array<double, 3>, 3> e{{{}, {}, {0, 0, 1}}};
  for (int i = 0; i < grid.dimension; ++i) {
    for (std::size_t k = 0; k < 3; ++k) {
      e[i][k] = grid.points[std::size_t{3} * cell[i + 1] + k] - grid.points[std::size_t{3} * cell[0] + k];
    }
  }
  return e[2][0] * (e[0][1] * e[1][2] - e[0][2] * e[1][1]) +
             e[2][1] * (e[0][2] * e[1][0] - e[0][0] * e[1][2]) +
             e[2][2] * (e[0][0] * e[1][1] - e[0][1] * e[1][0]) <
         0;
}

std::vector<Index> oriented_cells(const Grid& grid, std::size_t nodes) {
  std::vector<Index> cells = grid.cells;
  // The orientation of a surface in space is its author's.
  for (std::size_t i = 2; grid.dimension == 2 && i < grid.points.size(); i += 3) {
    if (grid.points[i] != 0) return cells;
  }
  for (std::size_t first = 0; grid.dimension >= 2 && first < cells.size(); first += nodes) {
    Index* cell = &cells[first];
    if (!is_negatively_oriented(grid, cell)) continue;
    std::swap(cell[1], cell[2]);
    if (grid.order == 2) std::swap(cell[grid.dimension + 1], cell[grid.dimension + 3]);  // edges 01 and 02
    if (grid.order == 2 && grid.dimension == 3) std::swap(cell[8], cell[9]);             // edges 13 and 23
  }
  return cells;
}

void append_cells(std::string& out, const Grid& grid, std::size_t nodes) {
  constexpr std::array<std::array<std::uint8_t, 4>, 2> vtk_types = {{{1, 3, 5, 10}, {1, 21, 22, 24}}};
  const std::size_t count = grid.cells.size() / nodes;
  append_array(out, "Int32", "connectivity", 1, oriented_cells(grid, nodes));
  std::vector<std::int64_t> offsets(count);
  for (std::size_t c = 0; c < count; ++c) offsets[c] = static_cast<std::int64_t>((c + 1) * nodes);
  append_array(out, "Int64", "offsets", 1, offsets);
  append_array(out, "UInt8", "types", 1, std::vector(count, vtk_types.at(grid.order - 1).at(grid.dimension)));
}

std::string vtk_opening(const char* type) {
  return fmt::format(
      "<?xml version=\"1.0\"?>\n<VTKFile type=\"{0}\" version=\"1.0\" byte_order=\"{1}\" "
      "header_type=\"UInt64\">\n<{0}>\n",
      type, std::endian::native == std::endian::little ? "LittleEndian" : "BigEndian");
}

}  // namespace

std::string vtu_text(const Grid& grid, std::span<const Field> more_cell_fields) {
  const std::size_t corners = grid.dimension + 1;
  const std::size_t nodes = grid.order == 1 ? corners : corners * (corners + 1) / 2;
  const std::size_t point_count = grid.points.size() / 3;
  const std::size_t cell_count = grid.cells.size() / nodes;

  // An upper bound, since pages that are never written cost nothing and growing would copy.
  std::size_t values = grid.points.size() + grid.cells.size() + 2 * cell_count;
  for (const auto fields : {std::span(grid.point_fields), std::span(grid.cell_fields), more_cell_fields}) {
    for (const Field& field : fields) values += field.values.size() * 3 / (field.components == 2 ? 2 : 3);
  }
  std::string out = vtk_opening("UnstructuredGrid");
  out.reserve(11 * values + 4096);

  out +=
      fmt::format("<Piece NumberOfPoints=\"{}\" NumberOfCells=\"{}\">\n<Points>\n", point_count, cell_count);
  append_array(out, "Float64", "Points", 3, grid.points);
  out += "</Points>\n<Cells>\n";
  append_cells(out, grid, nodes);
  out += "</Cells>\n<PointData>\n";
  append_fields(out, grid.point_fields, point_count);
  out += "</PointData>\n<CellData>\n";
  append_fields(out, grid.cell_fields, cell_count);
  append_fields(out, more_cell_fields, cell_count);
  out += "</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n";
  return out;
}

std::string pvd_text(const std::vector<std::pair<double, std::string>>& files) {
  std::string out = vtk_opening("Collection");
  for (const auto& [time, name] : files) {
    out += fmt::format("<DataSet timestep=\"{}\" part=\"0\" file=\"{}\"/>\n", time, xml_attribute(name));
  }
  return out + "</Collection>\n</VTKFile>\n";
}

}  // namespace infsup::model::detail
