// Every result of the paper, in arbitrary precision. Each returns both sides of its inequality.
//
// Arguments of the wrong size or out of range throw model::InputError, and a singular leading block throws
// model::SingularBlock. The hypotheses are not checked, so you can see what happens without them.
// |A| is the spectral norm, |A|_p a Schatten norm, M[j] a leading block, and m the number of blocks.
#pragma once

#include "model/paper.hpp"
#include "reference/dense.hpp"

namespace infsup::reference {

using model::Blocks;
using model::Sides;
using Sequence = std::vector<Rational>;
using Run = model::Run<Rational>;
using EstimatorConstants = model::EstimatorConstants<Rational>;
using AxiomConstants = model::AxiomConstants<Rational>;
using RateHypotheses = model::RateHypotheses<Rational>;

// Two rounded norms, and whether left <= right holds for the exact ones. Rationals decide that.
struct DecidedSides {
  Real left, right;
  bool holds;
};

// Section 2. In a hierarchy the finest solution stands for u, and C_a is the norm of the finest form.

// All levels of the adaptive loop. reference/adaptive.hpp has its parts.
std::vector<model::Level> algorithm_1(const model::Problem& problem, const model::Settings& settings);
// eta_l (#T_l)^s <= C_opt C_best. Runs Algorithm 1 and gives the left side on each level. The right side is
// the same on all. It needs constants that no run can give, and is at the end of this file.
model::Theorem3<Real> theorem_3(const model::Problem& problem, const model::Settings& settings,
                                const Real& s);
// |u - u_k| <= (C_a/gamma) min |u - v| over X_k, with the inf-sup constant gamma of level k.
Sides<Real> cea(const model::Hierarchy& hierarchy, Index k);
// |u - u_{l+N+1}|^2 + sum_{k=l}^{l+N} |u_{k+1} - u_k|^2 = |u - u_l|^2, if a is the scalar product.
Sides<Rational> pythagoras(const Run& run, Index l, Index N);

// Section 3. C lists the constants C(0), C(1), ... of quasi-orthogonality, and D those of summability.

// sum_{k=l}^{l+N} eta_k^2 <= D(N) eta_l^2, with D(N) = 1 + (kappa + C_est C(N-1) C_rel^2) / (1 - kappa).
Sides<Rational> lemma_5(const Run& run, const EstimatorConstants& constants, const Sequence& C, Index l,
                        Index N);
// The same with kappa + C_est epsilon < 1 for kappa, and 1 for C_rel.
Sides<Rational> remark_4(const Run& run, const EstimatorConstants& constants, const Rational& epsilon,
                         const Sequence& C, Index l, Index N);
// eta_{l+k}^2 <= C_mon exp(q_log (k/N_0 - 1)) eta_l^2, for q_log = log D(N_0) - sum_{j=1}^{N_0} 1/D(j) < 0.
Sides<Real> lemma_6(const Run& run, const Sequence& D, const Rational& C_mon, Index N_0, Index l, Index k);
// If D(j) <= D_tilde j^(1-delta), then q_log(N) <= log D_tilde + (1 - delta) log N - N^delta / D_tilde.
// That is at most -1 from N_star on.
model::Remark7<Real> remark_7(const Sequence& D, const Rational& D_tilde, const Rational& delta, Index N);
// If eta_{l+k}^2 <= C q^k eta_l^2, then sum_{k>=l} |u_{k+1} - u_k|^2 <= 2 C_rel^2 C (1+q)/(1-q) eta_l^2.
Sides<Rational> remark_20(const Run& run, const Rational& C_rel, const Rational& C, const Rational& q,
                          Index l);

// Section 4.

// The form and the load in hierarchical orthonormal bases, which are unique up to a rotation in each block.
model::Definition8<Matrix> definition_8(const model::Hierarchy& hierarchy);
// sum_{k=l}^{l+N} |u_{k+1} - u_k|^2 <= (C_a/gamma)^2 |U|^2 max_{k>=1} |U^-1(:,k)|^2 |u - u_l|^2, where LU is
// the matrix of Definition 8 for the levels l to l + N + 1, and gamma the inf-sup constant of the last.
Sides<Real> lemma_9(const model::Hierarchy& hierarchy, Index l, Index N);

// Section 5. M = LU has identity diagonal blocks in L. U_b(M) keeps the blocks on and above the diagonal.

// For 0 < p <= infinity.
Real schatten_norm(const Matrix& A, const Real& p);
// |A B|_r <= |A|_p |B|_q for 1/r = 1/p + 1/q.
Sides<Real> hoelder(const Matrix& A, const Real& p, const Matrix& B, const Real& q);
// The best C and gamma, rounded outwards to 8 bits and verified exactly.
model::StabilityConstants<Rational> stability_constants(const RationalMatrix& M, const Blocks& blocks);
// |T|_p <= (p/2) |M|_p for p = 2^j and 1 <= j <= 10, where T is the upper or the strict lower triangle of M.
model::Lemma11<DecidedSides> lemma_11(const RationalMatrix& M, int j);
// k terms of the series alpha U_b(M^T sum A_star^i), and U^-1, which is its limit if 0 < alpha < 2/|M|^2.
Sides<RationalMatrix> lemma_12(const RationalMatrix& M, const Blocks& blocks, const Rational& alpha, int k);
// |L| + |U^-1| <= C_LU n^(1/p) for scalar blocks. C and gamma determine C_LU and p > 2.
Sides<Real> proposition_13(const RationalMatrix& M, const Rational& C, const Rational& gamma);
// |L| + |U| + |L^-1| + |U^-1| <= C_LU m^(1/p), for scalar blocks and for any.
Sides<Real> theorem_14(const RationalMatrix& M, const Rational& C, const Rational& gamma);
Sides<Real> theorem_18(const RationalMatrix& M, const Blocks& blocks, const Rational& C,
                       const Rational& gamma);
// 1 on the diagonal, s/(1 + |i - j|) above it, and the negative of that below.
RationalMatrix modified_hilbert(Index n, const Rational& s = 1);
// |M_abs| <= (|L| + 2) |U| for that matrix with s = 1. The left side grows like log n.
Sides<Real> hilbert_growth(Index n);
// For p >= 1, and the X whose column j is block j of x, scaled to length 1 unless it vanishes:
//   (i) |A B X|_p <= |A| |B X|_p,   (ii) |A x| <= |A X|_p |x|,   (iii) |A X|_p <= m^(1/p) |A|,
//   (iv) |||C|||_2 <= |B| |||A|||_2 for the block upper triangular C with C(0:j, j) = B[j] A(0:j, j).
model::Lemma15<Real> lemma_15(const Matrix& A, const Matrix& B, const Vector& x, const Blocks& blocks,
                              const Real& p);
// |U_b(M) X|_p <= (p/2) |M X|_p for p = 2^q and q = 1, 2, where column j of X is block j of x.
DecidedSides lemma_16(const RationalMatrix& M, const RationalVector& x, const Blocks& blocks, int q);
// |U_b(M)| <= (ceil(log2 m) + 1) |M|
Sides<Real> lemma_17(const RationalMatrix& M, const Blocks& blocks);
// |U^-1(:, j)| <= 1/gamma
DecidedSides lemma_19(const RationalMatrix& M, const Blocks& blocks, const Rational& gamma, Index j);

// Sections 6 to 8. Theorem 3 for a problem of the kind stokes, transmission and parabolic.
model::Theorem3<Real> theorem_21(const model::Problem& problem, const model::Settings& settings,
                                 const Real& s);
model::Theorem3<Real> theorem_22(const model::Problem& problem, const model::Settings& settings,
                                 const Real& s);
model::Theorem3<Real> theorem_28(const model::Problem& problem, const model::Settings& settings,
                                 const Real& s);

// `T` bisects the initial partition of a parabolic problem, and `finer` goes on from there. The constants
// need a coercive operator, and are dense eigenvalues; proofs-notes/ gives the formulas.

// The nodal values of Crank-Nicolson and of the Petrov-Galerkin method, which agree.
Sides<Vector> lemma_23(const model::Problem& problem, const model::Markings& T);
// A bound in the CFL number <= the inf-sup constant, and the continuity constant <= its bound.
model::Lemma24<Real> lemma_24(const model::Problem& problem, const model::Markings& T);
// |u_finer - u_T|_X^2 <= C_dlr^2 eta(bisected intervals)^2
model::Lemma26<Real> lemma_26(const model::Problem& problem, const model::Markings& T,
                              const model::Markings& finer);
// eta_finer(new) <= eta(bisected) / 2 + d and |eta_finer(shared) - eta(shared)| <= d, where d is
// sqrt(12) beta |u_finer - u_T| in L2(V).
model::Lemma27<Real> lemma_27(const model::Problem& problem, const model::Markings& T,
                              const model::Markings& finer);

// Beyond the paper: better bounds. K = C/gamma, c = sqrt(1 - 1/K^2) and h(n) = (1 + c)^ceil(log2 n).

// sum_{k=l}^{l+N} |u_{k+1} - u_k|^2 <= C(N) |u - u_l|^2, with C(N) = min(4 K^2, K^4) h(N + 1).
Sides<Real> quasi_orthogonality_by_halving(const Run& run, const Rational& C, const Rational& gamma, Index l,
                                           Index N);
// The same with C_a for C, and the least inf-sup constant of the levels l to l + N + 1.
Sides<Real> quasi_orthogonality_by_halving(const model::Hierarchy& hierarchy, Index l, Index N);
// |L|, |L^-1| <= K g, |U| <= C K g and |U^-1| <= g/gamma, with g = sqrt(h(m)).
model::FourFactors<Sides<Real>> factors_by_halving(const RationalMatrix& M, const Blocks& blocks,
                                                   const Rational& C, const Rational& gamma);
// Each factor is at most a constant times m^b, with b = arccos(gamma/C)/pi. Needs gamma < C.
model::FourFactors<Sides<Real>> factors_sharp(const RationalMatrix& M, const Blocks& blocks,
                                              const Rational& C, const Rational& gamma);
// The entries b/(b + k - j), for 0 < b < 1/2. Every order has C = pi b/sin(pi b) and gamma = C cos(pi b).
RationalMatrix cauchy_matrix(Index n, const Rational& b);
// Its factors, from their closed forms.
model::FourFactors<RationalMatrix> cauchy_factors(Index n, const Rational& b);
// n^b/(1 + b) <= |L^-1| for that matrix, so that no smaller exponent serves.
Sides<Real> cauchy_growth(Index n, const Rational& b);

// Beyond the paper: the steps of Theorem 3 that it cites. model/paper.hpp states the axioms, and
//   C_mon = 2 + (C_red + 2 C_stab^2) C_dlr^2,   lambda = sqrt(1 - theta) - C_stab C_dlr sqrt(theta).
// Linear convergence is eta_{l+k}^2 <= C_lin q^k eta_l^2, as Lemma 6 gives it.

// 1/(1 + C_stab^2 C_dlr^2). Exactly below it, lambda is positive.
Rational theta_star(const AxiomConstants& axioms);
// eta_{l+1}^2 <= kappa eta_l^2 + C_est |u_{l+1} - u_l|^2 if a Doerfler set is refined. For any d > 0,
// kappa = 1 + d - (1 + d - q_red) theta and C_est = C_red + (1 + 1/d) C_stab^2.
Sides<Rational> estimator_reduction(const Run& run, const AxiomConstants& axioms, const Rational& theta,
                                    const Rational& d, Index l);
// eta_{l+k}^2 <= C_mon eta_l^2, however the meshes were refined.
Sides<Rational> quasi_monotonicity(const Run& run, const AxiomConstants& axioms, Index l, Index k);
// sum_{k=l}^{l+N} |u_{k+1} - u_k|^2 <= C(N) C_dlr^2 eta_l^2, with the C(N) of halving.
Sides<Real> sum_of_steps(const Run& run, const AxiomConstants& axioms, const Rational& C,
                         const Rational& gamma, Index l, Index N);
// If a refinement has eta_fine <= lambda eta, then its set R has theta eta^2 <= eta(R)^2.
model::OptimalMarking<Real> optimal_marking(const AxiomConstants& axioms, const Rational& theta,
                                            const Rational& eta2, const Rational& eta2_R,
                                            const Rational& eta2_fine);
// #M_l <= C_ref (sqrt(C_mon) C_best / (lambda eta_l))^(1/s)
Sides<Real> comparison(const Run& run, const RateHypotheses& hypotheses, Index l);
// sum_{k<l} eta_k^(-1/s) <= C_geo eta_l^(-1/s), with C_geo = C_lin^(1/(2s)) r/(1 - r) and r = q^(1/(2s)).
Sides<Real> geometric_sum(const Run& run, const Rational& C_lin, const Rational& q, const Rational& s,
                          Index l);
// #T_l - #T_0 <= C_clos C_geo times the right side of the comparison.
Sides<Real> counting(const Run& run, const RateHypotheses& hypotheses, const Rational& C_lin,
                     const Rational& q, Index l);
// sqrt(C_mon) (#T_0 + C_clos C_ref C_geo / lambda^(1/s))^s, where `elements` is #T_0.
Real C_opt(const RateHypotheses& hypotheses, Index elements, const Rational& C_lin, const Rational& q);
// Its logarithm, for the C_lin and q that inf-sup stability gives in advance. C_opt itself may overflow.
Real log_C_opt_a_priori(const RateHypotheses& hypotheses, Index elements, const Rational& C,
                        const Rational& gamma);
// eta_l (#T_l)^s <= C_opt C_best
Sides<Real> theorem_3(const Run& run, const RateHypotheses& hypotheses, const Rational& C_lin,
                      const Rational& q, Index l);

}  // namespace infsup::reference
