// Most sources are short sums of products g(t) h(x). Then space is integrated once, and not at every time.
#pragma once

#include <optional>
#include <vector>

#include "model/expression.hpp"

namespace infsup::fast::detail::parabolic {

struct Separation {
  std::vector<model::Expression> in_time, in_space;
};

// Empty unless the formula shows this form through + - * / and `if`.
std::optional<Separation> separate(const model::Expression& f);

}  // namespace infsup::fast::detail::parabolic
