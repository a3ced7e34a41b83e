// The variants of release 1 that kept a fixed share of one right side. This list is closed.
#include "model/io/text.hpp"
#include "props/framework/property.hpp"
#include "props/framework/variants.hpp"

namespace infsup::props {
namespace {

struct FixedShare {
  std::string_view properties;
  int per_mille;
  std::string_view labels;
};

constexpr FixedShare fixed_shares[] = {
    {"remark-4-sum", 900, "sum"},
    {"lemma-5-sum", 990, "reduced orthogonal"},
    {"lemma-5-sum", 900, "absorbed sum"},
    {"lemma-6-convergence", 900, "convergence"},
    {"lemma-6-induction", 990, "induction product"},
    {"lemma-6-induction", 900, "exponential"},
    {"remark-7-borderline", 900, "borderline"},
    {"remark-7-condition", 990, "sum-bound closed-bound"},
    {"remark-7-condition", 100, "threshold"},
    {"remark-7-constants", 990, "growth"},
    {"definition-8-basis", 990, "continuity stability"},
    {"lemma-9-bound", 990, "step columns factor projection sum"},
    {"lemma-9-bound", 1, "a-priori"},
    {"lemma-9-worst-case", 990, "load bound"},
    {"lemma-11-doubling lemma-16-truncation", 900, "triangle hoelder"},
    {"lemma-11-doubling lemma-16-truncation", 450, "induction"},
    {"lemma-11-truncation", 900, "upper-2 lower-2"},
    {"lemma-11-truncation", 450, "upper-4 lower-4"},
    {"lemma-11-truncation", 220, "upper-8 lower-8"},
    {"lemma-12-series", 900, "rest"},
    {"proposition-13-bound", 900, "L-by-U"},
    {"proposition-13-bound", 90, "U-inverse sum"},
    {"proposition-13-constants", 800, "rate"},
    {"proposition-13-series theorem-18-series", 900, "decay triangle stability interpolation rate power"},
    {"proposition-13-series theorem-18-series", 450, "outer inner term"},
    {"proposition-13-start", 900, "contraction first-power"},
    {"theorem-14-bound theorem-18-bound", 900, "L-inverse-by-D U-by-L"},
    {"theorem-14-bound theorem-18-bound", 450, "pivots"},
    {"theorem-14-bound theorem-18-bound", 90, "L U-inverse"},
    {"theorem-14-bound theorem-18-bound", 60, "sum"},
    {"theorem-14-bound theorem-18-bound", 40, "U L-inverse"},
    {"lemma-15-enclosure", 900, "sample order iii"},
    {"lemma-15-i-to-iii", 900, "i ii iii"},
    {"lemma-15-iv", 900, "iv"},
    {"lemma-16-truncation", 900, "two block-norm"},
    {"lemma-16-truncation", 500, "four"},
    {"lemma-17-truncation", 900, "bound piece"},
    {"theorem-18-contraction", 900, "contraction decay two"},
    {"lemma-19-columns", 900, "column"},
    {"remark-20-after", 990, "triangle"},
    {"remark-20-after", 600, "sum"},
    {"remark-20-before", 240, "step"},
    {"cea-estimate", 990, "cea"},
    {"hilbert-matrix-growth", 900, "product"},
    {"hilbert-matrix-growth", 400, "L-abs M-abs"},
    {"hilbert-matrix-hypotheses", 900, "inverse continuity"},
    {"pythagoras-identity", 990, "orthogonality"},
    {"schatten-norms-hoelder", 900, "hoelder singular-values"},
    {"schatten-norms-rules", 900, "from-below from-above triangle"}};

}  // namespace

std::vector<Tightening> tightenings_of_release_1(const Property& property) {
  std::vector<Tightening> tightenings;
  for (const auto& [properties, per_mille, labels] : fixed_shares) {
    for (const std::string_view name : model::detail::split(properties, ' ')) {
      if (name != property.name) continue;
      for (const std::string_view label : model::detail::split(labels, ' '))
        tightenings.push_back({std::string(label), std::string(label), Rational(per_mille) / 1000});
    }
  }
  return tightenings;
}

}  // namespace infsup::props
