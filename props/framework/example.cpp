#include "props/framework/example.hpp"

#include <map>

namespace infsup::props {
namespace {

std::map<std::string, std::function<void(Sheet&)>>& example_registry() {
  static std::map<std::string, std::function<void(Sheet&)>> examples;
  return examples;
}

}  // namespace

void Sheet::add_formula(const std::string& lines) {
  text_ += "    ";
  for (const char letter : lines) {
    text_ += letter;
    if (letter == '\n') text_ += "    ";
  }
  text_ += '\n';
}

Example::Example(const std::string& result, std::function<void(Sheet&)> body) {
  example_registry()[result] = std::move(body);
}

std::optional<std::string> worked_example(const std::string& result) {
  const auto found = example_registry().find(result);
  if (found == example_registry().end()) return {};
  Sheet sheet;
  found->second(sheet);
  return sheet.text();
}

}  // namespace infsup::props
