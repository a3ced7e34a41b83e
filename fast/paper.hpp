// Every result of the paper, in double precision. Names, arguments, fields and errors are those of
// reference/paper.hpp, which has the statements. Here nothing is decided exactly, so there is no `holds`,
// and stability_constants rounds to nearest, not outwards.
#pragma once

#include <Eigen/Core>

#include "model/paper.hpp"

namespace infsup::fast {

using model::Blocks;
using model::Index;
using model::Sides;
using Sequence = std::vector<double>;
using Run = model::Run<double>;
using EstimatorConstants = model::EstimatorConstants<double>;
using AxiomConstants = model::AxiomConstants<double>;
using RateHypotheses = model::RateHypotheses<double>;

std::vector<model::Level> algorithm_1(const model::Problem& problem, const model::Settings& settings);
model::Theorem3<double> theorem_3(const model::Problem& problem, const model::Settings& settings, double s);
Sides<double> cea(const model::Hierarchy& hierarchy, Index k);
Sides<double> pythagoras(const Run& run, Index l, Index N);

Sides<double> lemma_5(const Run& run, const EstimatorConstants& constants, const Sequence& C, Index l,
                      Index N);
Sides<double> remark_4(const Run& run, const EstimatorConstants& constants, double epsilon, const Sequence& C,
                       Index l, Index N);
Sides<double> lemma_6(const Run& run, const Sequence& D, double C_mon, Index N_0, Index l, Index k);
model::Remark7<double> remark_7(const Sequence& D, double D_tilde, double delta, Index N);
Sides<double> remark_20(const Run& run, double C_rel, double C, double q, Index l);

model::Definition8<Eigen::MatrixXd> definition_8(const model::Hierarchy& hierarchy);
Sides<double> lemma_9(const model::Hierarchy& hierarchy, Index l, Index N);

double schatten_norm(const Eigen::MatrixXd& A, double p);
Sides<double> hoelder(const Eigen::MatrixXd& A, double p, const Eigen::MatrixXd& B, double q);
model::StabilityConstants<double> stability_constants(const Eigen::MatrixXd& M, const Blocks& blocks);
model::Lemma11<Sides<double>> lemma_11(const Eigen::MatrixXd& M, int j);
Sides<Eigen::MatrixXd> lemma_12(const Eigen::MatrixXd& M, const Blocks& blocks, double alpha, int k);
Sides<double> proposition_13(const Eigen::MatrixXd& M, double C, double gamma);
Sides<double> theorem_14(const Eigen::MatrixXd& M, double C, double gamma);
Sides<double> theorem_18(const Eigen::MatrixXd& M, const Blocks& blocks, double C, double gamma);
Eigen::MatrixXd modified_hilbert(Index n, double s = 1);
Sides<double> hilbert_growth(Index n);
model::Lemma15<double> lemma_15(const Eigen::MatrixXd& A, const Eigen::MatrixXd& B, const Eigen::VectorXd& x,
                                const Blocks& blocks, double p);
Sides<double> lemma_16(const Eigen::MatrixXd& M, const Eigen::VectorXd& x, const Blocks& blocks, int q);
Sides<double> lemma_17(const Eigen::MatrixXd& M, const Blocks& blocks);
Sides<double> lemma_19(const Eigen::MatrixXd& M, const Blocks& blocks, double gamma, Index j);

model::Theorem3<double> theorem_21(const model::Problem& problem, const model::Settings& settings, double s);
model::Theorem3<double> theorem_22(const model::Problem& problem, const model::Settings& settings, double s);
model::Theorem3<double> theorem_28(const model::Problem& problem, const model::Settings& settings, double s);
Sides<Eigen::VectorXd> lemma_23(const model::Problem& problem, const model::Markings& T);
model::Lemma24<double> lemma_24(const model::Problem& problem, const model::Markings& T);
model::Lemma26<double> lemma_26(const model::Problem& problem, const model::Markings& T,
                                const model::Markings& finer);
model::Lemma27<double> lemma_27(const model::Problem& problem, const model::Markings& T,
                                const model::Markings& finer);

Sides<double> quasi_orthogonality_by_halving(const Run& run, double C, double gamma, Index l, Index N);
Sides<double> quasi_orthogonality_by_halving(const model::Hierarchy& hierarchy, Index l, Index N);
model::FourFactors<Sides<double>> factors_by_halving(const Eigen::MatrixXd& M, const Blocks& blocks, double C,
                                                     double gamma);
model::FourFactors<Sides<double>> factors_sharp(const Eigen::MatrixXd& M, const Blocks& blocks, double C,
                                                double gamma);
Eigen::MatrixXd cauchy_matrix(Index n, double b);
model::FourFactors<Eigen::MatrixXd> cauchy_factors(Index n, double b);
Sides<double> cauchy_growth(Index n, double b);

double theta_star(const AxiomConstants& axioms);
Sides<double> estimator_reduction(const Run& run, const AxiomConstants& axioms, double theta, double d,
                                  Index l);
Sides<double> quasi_monotonicity(const Run& run, const AxiomConstants& axioms, Index l, Index k);
Sides<double> sum_of_steps(const Run& run, const AxiomConstants& axioms, double C, double gamma, Index l,
                           Index N);
model::OptimalMarking<double> optimal_marking(const AxiomConstants& axioms, double theta, double eta2,
                                              double eta2_R, double eta2_fine);
Sides<double> comparison(const Run& run, const RateHypotheses& hypotheses, Index l);
Sides<double> geometric_sum(const Run& run, double C_lin, double q, double s, Index l);
Sides<double> counting(const Run& run, const RateHypotheses& hypotheses, double C_lin, double q, Index l);
double C_opt(const RateHypotheses& hypotheses, Index elements, double C_lin, double q);
double log_C_opt_a_priori(const RateHypotheses& hypotheses, Index elements, double C, double gamma);
Sides<double> theorem_3(const Run& run, const RateHypotheses& hypotheses, double C_lin, double q, Index l);

}  // namespace infsup::fast
