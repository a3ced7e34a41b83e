#include "model/expression.hpp"

#include <catch2/catch.hpp>
#include <cmath>
#include <numbers>
#include <random>

#include "model/expression/evaluator.hpp"
#include "reference/numbers.hpp"

using namespace infsup::model;
using Catch::Contains;
using infsup::reference::Real;

namespace {

Real precise_value(const Expression& f, const Real& x, const Real& y = 0) {
  const detail::Evaluator<Real> evaluator(f, [](const Number& n) { return infsup::reference::to_real(n); });
  return evaluator({x, y, 0, 0, 0, 0, 0});
}

double batch_value(const Expression& f, double x, double y = 0) {
  double value = 0;
  BatchEvaluator({&f, 1}).evaluate(1, {&x, &y}, &value);
  return value;
}

std::string random_formula(std::mt19937& random, int depth) {
  const std::vector<std::string> leaves = {"x", "y", "2", "0.3", "pi", "1", "0"};
  const std::vector<std::string> forms = {
      "(@+@)",  "(@-@)",  "(@*@)",   "(@/(2+@^2))", "(-@)",     "(3*@)",    "(@-1.5)",     "(1.5-@)",
      "sin(@)", "cos(@)", "tanh(@)", "abs(@)",      "min(@,@)", "max(@,@)", "if(x<y,@,@)", "(1+@^2)^-3"};
  if (depth == 0) return leaves[random() % leaves.size()];
  std::string text;
  for (const char c : forms[random() % forms.size()]) {
    text += c == '@' ? random_formula(random, depth - 1) : std::string(1, c);
  }
  return text;
}

}  // namespace

TEST_CASE("expressions follow the usual precedence and spellings") {
  const std::vector<std::pair<std::string, double>> values = {{"-x^2", -9},
                                                              {"2^x^2", 512},
                                                              {"2^-1", 0.5},
                                                              {"x-2-1", 0},
                                                              {"12/x/2", 2},
                                                              {"1+2*x", 7},
                                                              {"x**2", 9},
                                                              {"x >= 3", 1},
                                                              {"x > 3", 0},
                                                              {"x == 3", 1},
                                                              {"x != 3", 0},
                                                              {"1 + x < 2*x", 1},
                                                              {"x<1 || x>2", 1},
                                                              {"x>1 && x<2", 0},
                                                              {"if(x<0, 1, 2)", 2},
                                                              {"max(0,5)", 5},
                                                              {"2.5D-1*X", 0.75},
                                                              {"0,5*x", 1.5},
                                                              {"MAX(0,5; 0,25)", 0.5},
                                                              {"(-2)^x", -8},
                                                              {"sqrt(0,25)", 0.5},
                                                              {"if(x>0, 1, log(-x))", 1}};
  for (const auto& [text, value] : values) {
    INFO(text);
    CHECK(batch_value(Expression::parse(text), 3) == value);
    CHECK(precise_value(Expression::parse(text), 3) == value);
  }
  CHECK(batch_value(Expression::parse("atan2(y, x)"), 0, 1) == std::numbers::pi / 2);
}

TEST_CASE("the reference's constants never pass through a double") {
  CHECK(abs(precise_value(Expression::parse("0.1*10 - 1/3*3"), 0)) < 1e-48);
  CHECK(abs(precise_value(Expression::parse("sin(pi*x)"), 1)) < 1e-48);
  CHECK(abs(precise_value(Expression::parse("1.000000000000000000000000000001 - 1"), 0) - Real("1e-30")) <
        1e-48);
}

TEST_CASE("derivatives match difference quotients at 50 digits") {
  const Real x("0.3"), y("0.7"), h("1e-16");
  for (const char* text :
       {"x*y - x/y + y/x", "x^5 - x^-2",       "x^y",         "y^x",       "(x+y)^(x*y)", "sin(x*y)",
        "cos(x^2)",        "tan(x)",           "exp(-x)",     "log(x+y)",  "sqrt(x)",     "abs(x-y)",
        "abs(x)",          "atan2(x, y)",      "atan2(y, x)", "asin(x)",   "acos(x)",     "atan(x)",
        "sinh(x)",         "cosh(x)",          "tanh(x)",     "min(x, y)", "max(x, y)",   "max(3*x, y)",
        "if(x<y, x^2, x)", "sqrt(max(0, x-y))"}) {
    INFO(text);
    const Expression f = Expression::parse(text);
    const Real quotient = (precise_value(f, x + h, y) - precise_value(f, x - h, y)) / (2 * h);
    CHECK(abs(precise_value(f.derivative(Variable::x), x, y) - quotient) < 1e-27);
  }
}

TEST_CASE("batches agree with the plain evaluation of random formulas") {
  std::mt19937 random(1);
  constexpr std::size_t count = 131;  // more than a block, and no multiple of the lanes
  std::vector<double> x(count), y(count), values(3 * count);
  for (std::size_t i = 0; i < count; ++i) {
    x[i] = std::sin(static_cast<double>(i));
    y[i] = std::cos(static_cast<double>(3 * i));
  }
  for (int trial = 0; trial < 300; ++trial) {
    const std::string text = random_formula(random, 1 + trial % 4);
    const Expression f = Expression::parse(text);
    const std::vector batch = {f, f.derivative(Variable::y), Expression::parse("sin(x) + cos(x)*" + text)};
    BatchEvaluator(batch).evaluate(count, {x.data(), y.data()}, values.data());
    double worst = 0;
    for (std::size_t e = 0; e < batch.size(); ++e) {
      const detail::Evaluator<double> plain(batch[e], [](const Number& n) { return n.value; });
      for (std::size_t i = 0; i < count; ++i) {
        const double expected = plain({x[i], y[i]});
        worst = std::max(worst, std::abs(values[e * count + i] - expected) / (1 + std::abs(expected)));
      }
    }
    INFO(text);
    CHECK(worst < 1e-13);
  }
}

TEST_CASE("degrees, dependence and comparisons are known") {
  CHECK(Expression::parse("(x*y + 1)^2/3 + sin(t)*nx").degree() == 4);
  CHECK(Expression::parse("sin(x)*t^2").degree(Variable::t) == 2);
  for (const char* text : {"1/x", "x^0.5", "abs(x)", "x > 0", "((x^1000)^1000)^1000"}) {
    CHECK_FALSE(Expression::parse(text).degree());
  }
  CHECK(Expression().is_zero());
  CHECK(Expression::parse("sin(y)/y").derivative(Variable::x).is_zero());
  CHECK_FALSE(Expression::parse("1e-400").is_zero());
  CHECK(Expression::parse("if(x, 1, 2)").has_comparison());
  CHECK_FALSE(Expression::parse("max(x, 0)").has_comparison());
}

TEST_CASE("a value that is not finite names the expression and the point") {
  const std::vector batch = {Expression(), Expression::parse("max(1, sqrt(x))", "p.toml:3: source")};
  const std::vector<double> x = {1, 2, 3, 4, -0.5, 5, 6, 7};
  std::vector<double> values(2 * x.size());
  const char* message = "p.toml:3: source: the value is not finite (NaN or infinity) at x = -0.5, y = 0";
  CHECK_THROWS_WITH(BatchEvaluator(batch).evaluate(x.size(), {x.data()}, values.data()), message);
  CHECK_THROWS_WITH(precise_value(batch[1], -0.5), message);
  CHECK_THROWS_AS(batch_value(Expression::parse("if(log(x) < 0, 1, 2)"), -1), InputError);
  CHECK_THROWS_AS(precise_value(Expression::parse("sin(10^400*x)"), 1), InputError);
  CHECK_THROWS_AS(batch_value(Expression::parse("1/0"), 0), InputError);
}

TEST_CASE("faulty expressions are refused with the cause") {
  const std::map<std::string, std::string> definitions = {{"a", "b"}, {"b", "1 + a"}, {"radius", "x"}};
  const std::vector<std::pair<std::string, std::string>> faults = {
      {"sqr(x)", "nearest is \"sqrt\""},
      {"raduis", "nearest is \"radius\""},
      {"2x", "needs *"},
      {"x(1-x)", "needs *"},
      {"(x", "expected \")\""},
      {"0 < x < 1", "do not chain"},
      {"atan2(x)", "takes 2 arguments"},
      {"1,000*x", "ambiguous"},
      {" ", "empty"},
      {"a", "cycle: a -> b -> a"},
      {"1e999", "range"},
      {"T", "unknown name"},
      {std::string(100000, '('), "limit of 500"}};
  for (const auto& [text, cause] : faults) {
    CHECK_THROWS_WITH(Expression::parse(text, "f", definitions), Contains(cause));
  }
}

TEST_CASE("definitions that expand exponentially stay short") {
  std::map<std::string, std::string> definitions = {{"a0", "x"}};
  for (int i = 1; i <= 200; ++i) {
    const std::string before = "a" + std::to_string(i - 1);
    definitions["a" + std::to_string(i)].append(before).append("+").append(before);
  }
  const Expression f = Expression::parse("a200", "f", definitions);
  CHECK(f.tape().nodes.size() == 201);
  CHECK(batch_value(f.derivative(Variable::x), 5) == 0x1p200);
}
