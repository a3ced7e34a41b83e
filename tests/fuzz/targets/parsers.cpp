// libFuzzer's entry to each parser; the environment variable PARSER picks one. Any input must give a result
// or one of the two documented errors.
#include <cstdlib>
#include <map>

#include "model/expression/evaluator.hpp"
#include "model/history.hpp"
#include "model/io/keys.hpp"
#include "model/io/table/history_table.hpp"
#include "model/io/text.hpp"
#include "model/matrix_file.hpp"
#include "model/mesh/raw_mesh.hpp"
#include "model/run/checkpoint.hpp"

namespace {

namespace model = infsup::model;

void fuzz_expression(std::string_view text) {
  const auto f = model::Expression::parse(std::string(text), "f", {{"r", "sqrt(x^2 + y^2)"}, {"c", "c"}});
  const std::array batch = {f, f.derivative(model::Variable::x)};
  f.degree();
  const double x = 0.3;
  model::detail::Evaluator<double>(f, [](const model::Number& n) { return n.value; })({x});
  std::array<double, 2> values{};
  model::BatchEvaluator(batch).evaluate(1, {&x}, values.data());
}

void fuzz_history(std::string_view bytes) {
  model::levels_to_fit(model::detail::parse_history(model::detail::decode_text(bytes, "f"), "f"));
}

const std::map<std::string, void (*)(std::string_view)> parsers = {
    {"expression", fuzz_expression},
    {"history", fuzz_history},
    {"mesh", [](std::string_view bytes) { model::detail::parse_gmsh(bytes, "f"); }},
    {"problem", [](std::string_view bytes) { model::detail::parse_problem(bytes, "problem.toml"); }},
    {"matrix", [](std::string_view bytes) { model::parse_sparse_matrix(bytes, "f"); }},
    {"checkpoint", [](std::string_view bytes) { model::detail::decode_checkpoint(bytes, "f"); }}};

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  static const char* const name = std::getenv("PARSER");
  static const auto parse = parsers.at(name == nullptr ? "mesh" : name);
  try {
    parse({data, size});
  } catch (const model::InputError&) {
  } catch (const model::NumericalError&) {
  }
  return 0;
}
