#include "props/framework/property.hpp"

#include <algorithm>
#include <cstdlib>
#include <tuple>

namespace infsup::props {
namespace {

std::vector<const Property*>& property_registry() {
  static std::vector<const Property*> properties;
  return properties;
}

// Results without a number come after those of the paper.
long number_of_result(const std::string& result) {
  const std::size_t digit = result.find_first_of("0123456789");
  return digit == std::string::npos ? 1000 : std::strtol(result.c_str() + digit, nullptr, 10);
}

}  // namespace

Property::Property(About about, std::function<void(Case&)> body)
    : About(std::move(about)), body(std::move(body)) {
  property_registry().push_back(this);
}

Property::~Property() { std::erase(property_registry(), this); }

std::vector<const Property*> all_properties() {
  std::vector<const Property*> properties = property_registry();
  std::sort(properties.begin(), properties.end(), [](const Property* a, const Property* b) {
    const long m = number_of_result(a->result);
    const long n = number_of_result(b->result);
    return std::tie(m, a->result, a->name) < std::tie(n, b->result, b->name);
  });
  return properties;
}

}  // namespace infsup::props
