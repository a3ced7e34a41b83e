#include "props/framework/show.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace infsup::props {
namespace {

template <class Dense>
std::string show_rows(const Dense& M) {
  std::vector<std::size_t> widths(M.cols());
  for (Index i = 0; i < M.rows(); ++i) {
    for (Index j = 0; j < M.cols(); ++j) widths[j] = std::max(widths[j], show(M(i, j)).size());
  }
  std::string text;
  for (Index i = 0; i < M.rows(); ++i) {
    text += i == 0 ? "[" : "\n[";
    for (Index j = 0; j < M.cols(); ++j) text += fmt::format(" {:>{}} ", show(M(i, j)), widths[j]);
    text += "]";
  }
  return text.empty() ? "[]" : text;
}

}  // namespace

std::string show(double x) { return fmt::format("{:.10g}", x); }
std::string show(const Rational& x) { return x.str(); }
std::string show(const Real& x) { return x.str(10); }
std::string show(const RationalVector& x) { return show(std::vector(x.data(), x.data() + x.size())); }
std::string show(const Vector& x) { return show(std::vector(x.data(), x.data() + x.size())); }
std::string show(const RationalMatrix& M) { return show_rows(M); }
std::string show(const Matrix& M) { return show_rows(M); }

std::string assignment(const std::string& name, const std::string& text) {
  std::string lines = name + " = ";
  for (const char letter : text) {
    lines += letter;
    if (letter == '\n') lines.append(name.size() + 3, ' ');
  }
  return lines;
}

}  // namespace infsup::props
