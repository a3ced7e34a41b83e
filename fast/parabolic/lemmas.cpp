// Lemmas 23, 24, 26 and 27 for a user's problem. The constants are dense eigenvalues.
#include <set>

#include "fast/linalg/dense.hpp"
#include "fast/paper.hpp"
#include "fast/parabolic/space_time.hpp"
#include "fast/parabolic/time_stepping.hpp"
#include "model/io/arguments.hpp"

namespace infsup::fast {
namespace detail::parabolic {
namespace {

Column as_column(const Values& x, std::size_t size) { return Eigen::Map<const Column>(x.data(), size); }

// The problem on the partition T.
struct Instance {
  Instance(const char* result, const model::Problem& problem, const model::Markings& T)
      : arguments(model::detail::Check(result).kind(problem, "parabolic")),
        data(problem.as<model::ParabolicData>()),
        stepping(make_evolution(problem, {}), Partition(data.end_time.value, data.steps),
                 std::size_t{1} << 28U) {
    bisect(T);
  }

  void bisect(const model::Markings& rounds) {
    for (const std::vector<Index>& marked : rounds) {
      arguments.marking(marked, stepping.partition().size());
      stepping.refine(marked);
    }
    stepping.solve();
  }

  Dense matrix_of(std::size_t n, const std::function<Values(const Values&)>& map) const {
    arguments.between("a number of unknowns", static_cast<std::int64_t>(n), 1, 2000);
    Dense A(n, n);
    for (std::size_t j = 0; j < n; ++j) {
      Values unit(n);
      unit[j] = 1;
      A.col(j) = as_column(map(unit), n);
    }
    return A;
  }

  // `growth` is 1 + beta^2 (1 + cfl^2 / 12).
  struct Constants {
    double alpha, beta, c_squared, growth;
  };
  Constants constants() {
    Scheme& scheme = stepping.scheme();
    arguments.need(scheme.is_coercive(), "a coercive operator");
    const auto dense = [&](const auto& S) {
      return matrix_of(scheme.size(), [&](const Values& x) { return S * x; });
    };
    const Dense M = dense(scheme.evolution().M), A = dense(scheme.evolution().A),
                H = dense(scheme.evolution().H);
    const double beta2 = largest_eigenvalue(transposed_product(A, solved(H, A)), H);
    const double cfl = largest_eigenvalue(H, M) * stepping.partition().largest_step();
    return {1 / largest_eigenvalue(H, (A + A.transpose()) / 2), std::sqrt(beta2), largest_eigenvalue(M, H),
            1 + beta2 * (1 + cfl * cfl / 12)};
  }

  model::detail::Check arguments;
  const model::ParabolicData& data;
  TimeStepping stepping;
};

// The root of the sum of eta2 over the intervals of t that `other` has too, or over those that it lacks.
double estimator_on(const Values& eta2, const Partition& t, const Partition& other, bool shared) {
  std::set<Interval> others;
  for (Index i = 0; i < other.size(); ++i) others.insert(other[i]);
  double sum = 0;
  for (Index i = 0; i < t.size(); ++i) sum += others.contains(t[i]) == shared ? eta2[i] : 0;
  return std::sqrt(sum);
}

}  // namespace
}  // namespace detail::parabolic

Sides<Eigen::VectorXd> lemma_23(const model::Problem& problem, const model::Markings& T) {
  using namespace detail::parabolic;
  Instance p("lemma_23", problem, T);
  Scheme& scheme = p.stepping.scheme();
  const SpaceTime maps(scheme, p.stepping.partition());
  const Eigen::Index n = scheme.size();
  Eigen::VectorXd stepped(maps.size());
  Values u = scheme.initial_value(maps.partition()), v;
  for (Index i = 0; i < maps.partition().size(); ++i) {
    stepped.segment(i * n, n) = as_column(u, n);
    scheme.velocity(maps.partition(), i, u, v);
    add(u, maps.partition().step(i), v);
  }
  stepped.segment(stepped.size() - n, n) = as_column(u, n);
  return {stepped, as_column(maps.solve(maps.load()), maps.size())};
}

model::Lemma24<double> lemma_24(const model::Problem& problem, const model::Markings& T) {
  using namespace detail;
  using parabolic::Values;
  parabolic::Instance p("lemma_24", problem, T);
  const parabolic::SpaceTime maps(p.stepping.scheme(), p.stepping.partition());
  const Dense B = p.matrix_of(maps.size(), [&](const Values& x) { return maps.apply(x); });
  const Dense X = p.matrix_of(maps.size(), [&](const Values& x) { return maps.trial_gram(x); });
  const Dense Y = p.matrix_of(maps.size(), [&](const Values& x) { return maps.test_gram(x); });
  const Dense images = transposed_product(B, solved(Y, B));
  const auto [alpha, beta, c_squared, growth] = p.constants();
  return {{std::sqrt(std::min(alpha, alpha * alpha) / growth), 1 / std::sqrt(largest_eigenvalue(X, images))},
          {std::sqrt(largest_eigenvalue(images, X)),
           std::sqrt(2 + beta * beta + c_squared / p.data.end_time.value)}};
}

model::Lemma26<double> lemma_26(const model::Problem& problem, const model::Markings& T,
                                const model::Markings& finer) {
  using namespace detail::parabolic;
  Instance p("lemma_26", problem, T);
  const Partition t = p.stepping.partition();
  const Values eta2 = p.stepping.estimate();
  p.bisect(finer);
  const auto [alpha, beta, c_squared, growth] = p.constants();
  return {{std::pow(distance(p.stepping.scheme(), t, p.stepping.partition()), 2),
           growth / 12 * std::pow(estimator_on(eta2, t, p.stepping.partition(), false) / alpha, 2)}};
}

model::Lemma27<double> lemma_27(const model::Problem& problem, const model::Markings& T,
                                const model::Markings& finer) {
  using namespace detail::parabolic;
  Instance p("lemma_27", problem, T);
  Scheme& scheme = p.stepping.scheme();
  const SpaceTime coarse(scheme, p.stepping.partition());
  const Values eta2 = p.stepping.estimate();
  p.bisect(finer);
  const SpaceTime fine(scheme, p.stepping.partition());
  const Partition &t = coarse.partition(), &t_fine = fine.partition();
  const auto eta = [&](bool shared) { return estimator_on(eta2, t, t_fine, shared); };
  const auto eta_fine = [&](bool shared) { return estimator_on(p.stepping.estimate(), t_fine, t, shared); };

  Values e = fine.solve(fine.load());
  add(e, -1, fine.prolong_trial(t, coarse.solve(coarse.load())));
  const std::size_t n = scheme.size();
  const auto form = [&](Index i, Index j) {
    return dot({&e[i * n], n}, scheme.evolution().H * std::span(&e[j * n], n));
  };
  double square = 0;  // in L2(V)
  for (Index i = 0; i < t_fine.size(); ++i)
    square += t_fine.step(i) / 3 * (form(i, i) + form(i, i + 1) + form(i + 1, i + 1));
  const double d = p.constants().beta * std::sqrt(12 * square);
  return {{eta_fine(false), eta(false) / 2 + d}, {std::abs(eta_fine(true) - eta(true)), d}};
}

}  // namespace infsup::fast
