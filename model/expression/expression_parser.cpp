// From the text of a formula to its tape. By rising precedence:
//   ||    &&    < <= > >= == !=    + -    * /    a sign    ^ (from the right)
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "model/expression/tape.hpp"
#include "model/io/limits.hpp"
#include "model/io/text.hpp"
#include "model/io/words.hpp"

namespace infsup::model::detail {
namespace {

constexpr std::array<std::pair<std::string_view, Op>, 17> function_table = {{{"sin", Op::sin},
                                                                             {"cos", Op::cos},
                                                                             {"tan", Op::tan},
                                                                             {"exp", Op::exp},
                                                                             {"log", Op::log},
                                                                             {"sqrt", Op::sqrt},
                                                                             {"abs", Op::abs},
                                                                             {"asin", Op::asin},
                                                                             {"acos", Op::acos},
                                                                             {"atan", Op::atan},
                                                                             {"sinh", Op::sinh},
                                                                             {"cosh", Op::cosh},
                                                                             {"tanh", Op::tanh},
                                                                             {"min", Op::min},
                                                                             {"max", Op::max},
                                                                             {"if", Op::select},
                                                                             {"atan2", Op::atan2}}};

// Bytes beyond ASCII count as letters, so that definitions may have Greek names.
bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || static_cast<unsigned char>(c) > 127;
}

class ExpressionParser {
 public:
  ExpressionParser(const std::string& origin, const Definitions& definitions)
      : builder(origin), definitions_(definitions) {}

  // `name` is that of the definition, or empty.
  int whole_text(std::string_view text, const std::string& name) {
    const Source outer = std::exchange(source_, {text, name, 0, text.find(';') != std::string_view::npos});
    if (trim(text).empty()) fail("the expression is empty");
    const int result = disjunction();
    if (peek() != 0 || source_.at < text.size()) fail_expecting("an operator");
    source_ = outer;
    return result;
  }

  int definition(const std::string& name, const std::string& text) {
    const auto [known, fresh] = parsed_.try_emplace(name, -1);
    if (fresh) {
      open_.push_back(name);
      known->second = whole_text(text, name);
      open_.pop_back();
    } else if (known->second < 0) {
      fail(fmt::format("the definitions form a cycle: {} -> {}",
                       join({std::ranges::find(open_, name), open_.end()}, " -> "), name));
    }
    return known->second;
  }

  TapeBuilder builder;

 private:
  struct Source {
    std::string_view text;
    std::string name;
    std::size_t at = 0;
    bool semicolons = false;       // separate arguments, as where the comma is the decimal mark
    bool comma_separates = false;  // within a call with several arguments
  };

  [[noreturn]] void fail(const std::string& cause) const {
    if (!source_.name.empty()) throw DefinitionError(builder.tape().origin, source_.name, cause);
    throw InputError(builder.tape().origin + ": " + cause);
  }

  [[noreturn]] void fail_expecting(std::string_view what) {
    const char next = peek();
    if (source_.at == source_.text.size()) {
      fail(fmt::format("expected {} at the end of {}", what, in_quotes(source_.text)));
    }
    const char* hint = next == '=' ? "; equality is written =="
                       : what == "an operator" && (is_letter(next) || next == '(') ? "; a product needs *"
                                                                                   : "";
    fail(fmt::format("expected {} at character {}, before {}{}", what, source_.at + 1,
                     in_quotes(source_.text.substr(source_.at)), hint));
  }

  char character(std::size_t at) const { return at < source_.text.size() ? source_.text[at] : '\0'; }

  char peek() {
    while (character(source_.at) > 0 && character(source_.at) <= ' ') ++source_.at;
    return character(source_.at);
  }

  bool take(std::string_view symbol) {
    peek();
    if (!source_.text.substr(source_.at).starts_with(symbol)) return false;
    source_.at += symbol.size();
    return true;
  }

  int truth(int value) { return builder.apply(Op::not_equal, value, builder.integer(0)); }

  int disjunction() {
    int left = conjunction();
    while (take("||")) {
      const int right = truth(conjunction());
      left = builder.apply(Op::select, left, builder.integer(1), right);
    }
    return left;
  }

  int conjunction() {
    int left = comparison();
    while (take("&&")) {
      const int right = truth(comparison());
      left = builder.apply(Op::select, left, right, builder.integer(0));
    }
    return left;
  }

  int comparison() {
    constexpr std::array<std::pair<std::string_view, Op>, 6> relations = {{{"<=", Op::less_equal},
                                                                           {">=", Op::less_equal},
                                                                           {"<", Op::less},
                                                                           {">", Op::less},
                                                                           {"==", Op::equal},
                                                                           {"!=", Op::not_equal}}};
    const int left = sum();
    for (const auto& [symbol, op] : relations) {
      if (!take(symbol)) continue;
      const int right = sum();
      if (peek() == '<' || peek() == '>') fail("comparisons do not chain; write a < b && b < c");
      return symbol[0] == '>' ? builder.apply(op, right, left) : builder.apply(op, left, right);
    }
    return left;
  }

  int sum() {
    int left = product();
    while (peek() == '+' || peek() == '-') {
      const Op op = source_.text[source_.at++] == '+' ? Op::add : Op::subtract;
      left = builder.apply(op, left, product());
    }
    return left;
  }

  int product() {
    int left = signed_power();
    while (peek() == '*' || peek() == '/') {
      const Op op = source_.text[source_.at++] == '*' ? Op::multiply : Op::divide;
      left = builder.apply(op, left, signed_power());
    }
    return left;
  }

  // Every recursion passes through here.
  int signed_power() {
    if (++depth_ > max_expression_depth) {
      fail(fmt::format("parentheses and definitions nest deeper than the limit of {}", max_expression_depth));
    }
    if (builder.tape().nodes.size() > max_expression_operations) {
      fail(fmt::format("the expression has more than the limit of {} operations", max_expression_operations));
    }
    int result = 0;
    if (take("-")) {
      result = builder.apply(Op::negate, signed_power());
    } else if (take("+")) {
      result = signed_power();
    } else {
      result = operand();
      if (take("^") || take("**")) result = builder.apply(Op::power, result, signed_power());
    }
    --depth_;
    return result;
  }

  int operand() {
    if (take("(")) {
      const int inner = disjunction();
      if (!take(")")) fail_expecting(is_letter(peek()) || peek() == '(' ? "an operator" : "\")\"");
      return inner;
    }
    if (is_digit(peek()) || peek() == '.') return number();
    if (!is_letter(peek())) fail_expecting("a number, a name or \"(\"");
    const std::size_t start = source_.at;
    while (is_letter(character(source_.at)) || is_digit(character(source_.at))) ++source_.at;
    const std::string name(source_.text.substr(start, source_.at - start));
    return take("(") ? call(name) : named_value(name);
  }

  int number() {
    std::size_t& at = source_.at;
    const std::size_t start = at;
    const auto skip_digits = [&] {
      while (is_digit(character(at))) ++at;
    };
    skip_digits();
    const std::size_t mark = at;
    const bool comma = character(at) == ',' && is_digit(character(at + 1)) && !source_.comma_separates;
    if (comma || character(at) == '.') ++at;
    skip_digits();
    const bool maybe_thousands = comma && at - mark == 4 && mark - start <= 3 && character(start) != '0';
    if (std::string_view("eEdD").find(character(at)) != std::string_view::npos) {
      const std::size_t first = at + (character(at + 1) == '+' || character(at + 1) == '-' ? 2 : 1);
      if (is_digit(character(first))) at = first;
      skip_digits();
    }
    std::string text(source_.text.substr(start, at - start));
    if (maybe_thousands) fail(in_quotes(text) + " is ambiguous: write a decimal point, or drop the comma");
    std::ranges::replace(text, ',', '.');
    const std::optional<Number> value = parse_number(text);
    if (!value) fail(in_quotes(text) + " is not a number within the range of double precision");
    return builder.constant(*value);
  }

  int call(const std::string& name) {
    const std::string lower = lower_case(name);
    const auto* entry = std::ranges::find(function_table, lower, &std::pair<std::string_view, Op>::first);
    if (entry == function_table.end()) {
      if (definitions_.contains(name) || built_in_value(name)) {
        fail(in_quotes(name) + " is no function; a product needs *");
      }
      std::vector<std::string> names;
      names.reserve(function_table.size());
      for (const auto& function : function_table) names.emplace_back(function.first);
      fail(unknown_word("function", name, names) + (lower == "ln" ? "; the natural logarithm is log" : ""));
    }
    const int count = arity(entry->second);
    const bool outer = std::exchange(source_.comma_separates, count > 1 && !source_.semicolons);
    std::vector<int> in = {disjunction()};
    while (take(",") || take(";")) in.push_back(disjunction());
    if (!take(")")) fail_expecting(is_letter(peek()) || peek() == '(' ? "an operator" : "\")\"");
    source_.comma_separates = outer;
    if (std::ssize(in) != count) {
      fail(fmt::format("{} takes {} argument{}, not {}", lower, count, count == 1 ? "" : "s", in.size()));
    }
    in.resize(3);
    return builder.apply(entry->second, in[0], in[1], in[2]);
  }

  std::optional<int> built_in_value(const std::string& name) {
    // T is more often a forgotten definition of the end time than the variable t.
    const std::string lower = name == "T" ? name : lower_case(name);
    if (lower == "pi" || name == "π") return builder.apply(Op::pi);
    const auto* variable = std::ranges::find(variable_names, lower);
    if (variable == variable_names.end()) return std::nullopt;
    return builder.variable(static_cast<int>(variable - variable_names.begin()));
  }

  int named_value(const std::string& name) {
    if (const auto defined = definitions_.find(name); defined != definitions_.end()) {
      return definition(name, defined->second);
    }
    if (const std::optional<int> value = built_in_value(name)) return *value;
    const auto is_named = [&](const auto& function) { return function.first == lower_case(name); };
    if (std::ranges::any_of(function_table, is_named)) fail("the function " + name + " needs parentheses");
    std::vector<std::string> names;
    for (const auto& defined : definitions_) names.push_back(defined.first);
    names.insert(names.end(), variable_names.begin(), variable_names.end());
    names.emplace_back("pi");
    fail(unknown_word("name", name, names) + (name == "e" ? "; Euler's number is exp(1)" : ""));
  }

  const Definitions& definitions_;
  std::map<std::string, int> parsed_;  // -1 while open
  std::vector<std::string> open_;
  Source source_;
  int depth_ = 0;
};

}  // namespace

DefinitionError::DefinitionError(const std::string& origin, const std::string& definition,
                                 const std::string& why)
    : InputError(fmt::format("{}: in the definition of {}: {}", origin, in_quotes(definition), why)),
      name(definition),
      cause(why) {}

Tape parse_tape(const std::string& text, const std::string& origin, const Definitions& definitions) {
  ExpressionParser parser(origin, definitions);
  const int result = parser.whole_text(text, "");
  return parser.builder.extract(result);
}

void check_definitions(const Definitions& definitions, const std::string& origin) {
  ExpressionParser parser(origin, definitions);
  for (const auto& [name, text] : definitions) {
    if (name.empty() || !is_letter(name[0]) ||
        !std::ranges::all_of(name, [](char c) { return is_letter(c) || is_digit(c); })) {
      throw DefinitionError(origin, name,
                            "a name consists of letters, digits and _, and starts with no digit");
    }
    if (name == "pi" || std::ranges::find(variable_names, name) != variable_names.end()) {
      throw DefinitionError(origin, name, "this name is built in; choose another");
    }
    parser.definition(name, text);
  }
}

}  // namespace infsup::model::detail
