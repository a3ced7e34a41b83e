// gamma, the least singular value of any leading block M[j], without a decomposition per block.
#pragma once

#include "fast/matrix/elimination.hpp"

namespace infsup::fast::detail {

// No block is weaker than the one reported by more than this share, rounding errors aside.
inline constexpr double inf_sup_tolerance = 1e-11;

struct InfSup {
  double gamma = 0;
  Index block = 0;            // one that attains it
  double relative_error = 0;  // an estimate
  int sweeps = 0;             // how often the remaining blocks were tested against a candidate
};

// `factors` are those of M.
InfSup inf_sup(const Dense& M, const Triangles& factors, const Blocks& blocks);

inline InfSup inf_sup(const Dense& M, const Blocks& blocks) {
  return inf_sup(M, triangular_factors(M, blocks), blocks);
}

}  // namespace infsup::fast::detail
