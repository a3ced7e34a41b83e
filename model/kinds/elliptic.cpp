#include "model/kinds/elliptic.hpp"

#include "model/io/keys.hpp"

namespace infsup::model::detail {

std::shared_ptr<const ProblemData> read_elliptic(const Keys& keys) {
  keys.allow({"mesh", "degree", "diffusion", "convection", "reaction", "source", "boundary", "exact"});
  auto data = std::make_shared<EllipticData>();
  data->mesh = keys.mesh();
  const int d = data->mesh.dimension;
  data->degree = static_cast<int>(keys.integer("degree", 1, 2).value_or(1));
  data->coefficients = {keys.scalar_or_matrix("diffusion", d, "1"), keys.expressions("convection", d),
                        keys.expression("reaction")};
  data->source = keys.expression("source");

  const std::vector<Keys> entries = keys.tables("boundary");
  for (const Keys& entry : entries) {
    entry.allow({"tags", "value", "flux"});
    const bool flux = entry.has("flux");
    if (flux && entry.has("value")) entry.fail("flux", "an entry takes a value or a flux, not both");
    data->conditions.push_back({flux, entry.expression(flux ? "flux" : "value", Scope::boundary)});
  }
  data->condition_of_part = Keys::entry_of_part(entries, data->mesh);

  if (const std::optional<Keys> exact = keys.table("exact")) {
    exact->allow({"solution"});
    data->exact = exact->expression("solution");
  }
  return data;
}

}  // namespace infsup::model::detail
