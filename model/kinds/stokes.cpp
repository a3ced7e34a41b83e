#include "model/kinds/stokes.hpp"

#include "model/io/keys.hpp"

namespace infsup::model::detail {

std::shared_ptr<const ProblemData> read_stokes(const Keys& keys) {
  keys.allow({"mesh", "viscosity", "force", "boundary", "exact"});
  auto data = std::make_shared<StokesData>();
  data->mesh = keys.mesh();
  const int d = data->mesh.dimension;
  data->viscosity = keys.positive_number("viscosity").value_or(Number{1});
  data->force = keys.expressions("force", d);

  const std::vector<Keys> entries = keys.tables("boundary");
  for (const Keys& entry : entries) {
    entry.allow({"tags", "velocity", "outflow"});
    StokesData::Condition& condition = data->conditions.emplace_back();
    condition.outflow = entry.boolean("outflow").value_or(false);
    if (condition.outflow && entry.has("velocity")) entry.fail("velocity", "an outflow takes no velocity");
    if (!condition.outflow) condition.velocity = entry.expressions("velocity", d, Scope::boundary);
  }
  data->condition_of_part = Keys::entry_of_part(entries, data->mesh);

  if (const std::optional<Keys> exact = keys.table("exact")) {
    exact->allow({"velocity", "pressure"});
    data->exact = {exact->expressions("velocity", d), exact->expression("pressure")};
  }
  return data;
}

}  // namespace infsup::model::detail
