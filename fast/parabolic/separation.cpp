#include "fast/parabolic/separation.hpp"

#include "model/expression/tape.hpp"

namespace infsup::fast::detail::parabolic {
namespace {

using model::detail::Op;
using model::detail::TapeBuilder;

constexpr std::size_t max_terms = 32;

// A node of the tape as a sum of products, each of two entries of the builder.
struct Split {
  bool has_time = false, has_space = false;
  std::vector<std::array<int, 2>> terms;  // empty if there is no such form
};

// For a node that depends on both time and space.
std::vector<std::array<int, 2>> split_terms(TapeBuilder& builder, Op op, int first_operand,
                                            const std::array<const Split*, 3>& in) {
  const auto &a = in[0]->terms, &b = in[1]->terms;
  std::vector<std::array<int, 2>> terms;
  if (op == Op::negate) {
    for (const auto& [g, h] : a) terms.push_back({builder.apply(op, g), h});
  } else if (op == Op::add || op == Op::subtract) {
    terms = a;
    for (const auto& [g, h] : b) terms.push_back({op == Op::add ? g : builder.apply(Op::negate, g), h});
  } else if (op == Op::multiply || (op == Op::divide && b.size() == 1)) {
    for (const auto& [g, h] : a) {
      for (const auto& [p, q] : b) terms.push_back({builder.apply(op, g, p), builder.apply(op, h, q)});
    }
  } else if (op == Op::select && in[0]->has_time != in[0]->has_space) {
    // The condition goes to the factor that shares its variables.
    const int side = in[0]->has_time ? 0 : 1, zero = builder.integer(0);
    for (const int branch : {1, 2}) {
      for (std::array<int, 2> term : in[branch]->terms) {
        term[side] = builder.apply(op, first_operand, branch == 1 ? term[side] : zero,
                                   branch == 2 ? term[side] : zero);
        terms.push_back(term);
      }
    }
  }
  return terms;
}

}  // namespace

std::optional<Separation> separate(const model::Expression& f) {
  TapeBuilder builder(f.origin());
  const std::vector<int> entries = builder.append(f.tape());
  const int one = builder.integer(1);
  std::vector<Split> splits;
  for (const model::detail::Node& node : f.tape().nodes) {
    Split split;
    if (node.op == Op::variable) {
      (node.parameter == static_cast<int>(model::Variable::t) ? split.has_time : split.has_space) = true;
    }
    for (int k = 0; k < arity(node.op); ++k) {
      split.has_time |= splits[node.in[k]].has_time;
      split.has_space |= splits[node.in[k]].has_space;
    }
    const int entry = entries[splits.size()];
    if (split.has_time && split.has_space) {
      split.terms = split_terms(builder, node.op, entries[node.in[0]],
                                {&splits[node.in[0]], &splits[node.in[1]], &splits[node.in[2]]});
    } else {
      split.terms = {{split.has_time ? entry : one, split.has_time ? one : entry}};
    }
    if (split.terms.empty() || split.terms.size() > max_terms) return std::nullopt;
    splits.push_back(std::move(split));
  }

  const auto expression = [&](int entry) {
    return model::Expression(std::make_shared<const model::detail::Tape>(builder.extract(entry)));
  };
  Separation separation;
  for (const auto& [g, h] : splits.back().terms) {
    separation.in_time.push_back(expression(g));
    separation.in_space.push_back(expression(h));
  }
  return separation;
}

}  // namespace infsup::fast::detail::parabolic
