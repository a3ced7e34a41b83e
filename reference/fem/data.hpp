// A problem's formulas at the working precision.
#pragma once

#include <vector>

#include "model/expression.hpp"
#include "reference/mesh/simplex.hpp"

namespace infsup::reference::detail {

using model::Expression;
using Expressions = std::vector<Expression>;

// A value that is not finite throws an InputError that names the expression and the point.
Real value_at(const Expression& f, const Point& x, const Point& normal = {}, const Real& t = 0);
Values value_at(const Expressions& f, const Point& x, const Point& normal = {}, const Real& t = 0);

Expressions gradient_of(const Expression& f, int dimension);

// The degree that quadrature assumes: the true one of polynomials up to 8, and 4 of all that is no
// polynomial. Both limits rise by half of `extra`, which is Settings::extra_quadrature_degree.
int data_degree(const Expressions& f, int extra);

}  // namespace infsup::reference::detail
