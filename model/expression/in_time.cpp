#include "model/expression/in_time.hpp"

#include "model/expression/tape.hpp"

namespace infsup::model::detail {

std::vector<Expression> parts_in_time(const Expression& f) {
  if (!f.depends_on(Variable::x) && !f.depends_on(Variable::y) && !f.depends_on(Variable::z)) return {f};
  struct Part {
    int entry = 0;
    bool has_time = false, has_space = false;
  };
  TapeBuilder builder(f.origin());
  const std::vector<int> entries = builder.append(f.tape());
  std::vector<Part> parts;
  std::vector<Expression> found;
  for (const Node& node : f.tape().nodes) {
    Part part{entries[parts.size()]};
    if (node.op == Op::variable)
      (node.parameter == static_cast<int>(Variable::t) ? part.has_time : part.has_space) = true;
    std::array<int, 3> in{};
    for (int k = 0; k < arity(node.op); ++k) {
      in[k] = parts[node.in[k]].entry;
      part.has_time |= parts[node.in[k]].has_time;
      part.has_space |= parts[node.in[k]].has_space;
    }
    if (part.has_space && !part.has_time) {
      part.entry = builder.integer(0);
    } else if (part.has_space) {
      part.entry = node.op == Op::integer_power ? builder.integer_power(in[0], node.parameter)
                                                : builder.apply(node.op, in[0], in[1], in[2]);
    }
    const bool linear = node.op <= Op::negate || (node.op >= Op::add && node.op <= Op::multiply);
    if (part.has_time && !linear)
      found.emplace_back(std::make_shared<const Tape>(builder.extract(part.entry)));
    parts.push_back(part);
  }
  return found;
}

}  // namespace infsup::model::detail
