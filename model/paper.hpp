// What the results of the paper take and give. reference/paper.hpp states them, and fast/paper.hpp has their
// twins. Read a result's fields by name, since a later version may add some.
#pragma once

#include <vector>

#include "model/kinds/hierarchy.hpp"
#include "model/level.hpp"

namespace infsup::model {

// Of an inequality left <= right, or of an identity.
template <class T>
struct Sides {
  T left, right;
};

// eta_k^2, |u - u_k|^2, |u_{k+1} - u_k|^2, #T_k and #M_k for k = 0, 1, ... What a result does not read may be
// empty.
template <class Scalar>
struct Run {
  std::vector<Scalar> eta2{}, error2{}, step2{};
  std::vector<Index> elements{}, marked{};
};

// eta_{k+1}^2 <= kappa eta_k^2 + C_est |u_{k+1} - u_k|^2 with kappa < 1, and |u - u_k| <= C_rel eta_k.
template <class Scalar>
struct EstimatorConstants {
  Scalar kappa, C_est, C_rel;
};

// |M| <= C, and |M[j]^-1| <= 1/gamma for every leading block.
template <class Scalar>
struct StabilityConstants {
  Scalar C, gamma;
};

// For a mesh and any refinement, whose solutions have the distance d:
//   (A1) on elements that stay, eta changes by at most C_stab d,
//   (A2) eta_fine(new)^2 <= q_red eta(refined)^2 + C_red d^2,
//   (A4) d <= C_dlr eta(R), for a set R of the refined elements and at most C_ref times as many in all.
template <class Scalar>
struct AxiomConstants {
  Scalar C_stab, C_red, q_red, C_dlr, C_ref;
};

// Algorithm 1 marks with theta, and its steps together add at most C_clos elements for each marked one.
// For each N, some mesh with at most N added elements has eta (N + 1)^s <= C_best.
template <class Scalar>
struct RateHypotheses {
  AxiomConstants<Scalar> axioms;
  Scalar C_clos, theta, s, C_best;
};

// Rounds of bisection in time. Each lists, rising, intervals of the partition that the round before left.
using Markings = std::vector<std::vector<Index>>;

template <class Scalar>
struct Theorem3 {
  std::vector<Level> levels{};
  std::vector<Scalar> left{};
};

template <class Scalar>
struct OptimalMarking {
  Sides<Scalar> hypothesis, doerfler;
};

// The four matrices, or an inequality for the norm of each.
template <class T>
struct FourFactors {
  T L, U, L_inverse, U_inverse;
};

template <class Scalar>
struct Remark7 {
  Sides<Scalar> q_log;
  Scalar log_N_star;
};

template <class Dense>
struct Definition8 {
  Dense M, F;
  Blocks blocks;  // a level that adds no function has none
};

template <class Inequality>
struct Lemma11 {
  Inequality upper, lower;
};

template <class Scalar>
struct Lemma15 {
  Sides<Scalar> i, ii, iii, iv;
};

template <class Scalar>
struct Lemma24 {
  Sides<Scalar> inf_sup, continuity;
};

template <class Scalar>
struct Lemma26 {
  Sides<Scalar> discrete_reliability;
};

template <class Scalar>
struct Lemma27 {
  Sides<Scalar> reduction, stability;
};

}  // namespace infsup::model
