// Random parabolic problems on small matrices, and random partitions.
#pragma once

#include "props/framework/property.hpp"
#include "reference/parabolic/lemma_23.hpp"

namespace infsup::props::parabolic {

namespace exact = reference::detail::parabolic;

// M and H are positive definite and A is coercive: equal to H, symmetric, or neither. The entries are
// dyadic, so doubles hold them exactly.
exact::SpaceTime<RationalMatrix> draw_operators(Case& c, int n);

// The source is affine on each interval of the initial partition, and jumps between them.
struct Drawn {
  exact::RationalEvolution problem;
  exact::Partition t;  // a refinement of that partition
};
Drawn draw_problem(Case& c, int max_unknowns, int max_bisections);

// Bisects a random interval `count` times over.
exact::Partition draw_refinement(Case& c, exact::Partition t, int count);

// As a problem file gives them.
model::SparseMatrix plain_entries(const RationalMatrix& A);

// A bound on the condition numbers of M, H, A and every M + k/2 A.
Real condition_bound(const exact::SpaceTime<RationalMatrix>& operators);

// The problem of the worked examples: u' + 4 u = t, u(0) = 1, with |v|_V^2 = 4 v^2.
exact::RationalEvolution example_problem();
inline constexpr const char* example_words =
    "Take u' + 4 u = t with u(0) = 1 on [0, 1], and |v|_V^2 = 4 v^2. Then alpha = beta = 1 and Lambda = 4.";

}  // namespace infsup::props::parabolic
