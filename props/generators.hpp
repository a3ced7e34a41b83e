// The inputs of infsup's properties as RapidCheck generators, for properties of your own:
//
//   rc::prop("the inf-sup constant is at most the norm", [] {
//     const StableMatrix A = *stable_matrices();
//     RC_ASSERT(A.gamma <= A.C);
//   });
//
// Every value meets the hypotheses stated here, and so does each of its shrinks. Link infsup::generators.
#pragma once

#include <rapidcheck.h>

#include <ostream>

#include "model/kinds/hierarchy.hpp"
#include "model/mesh.hpp"
#include "reference/paper.hpp"

namespace infsup::generators {

// Square matrices of small rationals, with an order from `least` to `largest`: general, sparse, triangular,
// Toeplitz, symmetric, saddle-point, skew plus identity, orthogonal or of rank one. They shrink towards I.
rc::Gen<reference::RationalMatrix> matrices(int least = 1, int largest = 8);

struct BlockMatrix {
  reference::RationalMatrix M;
  model::Blocks blocks;
};

// The same in uneven blocks, shifted so that every M[j] is regular. At times one is nearly singular.
rc::Gen<BlockMatrix> block_matrices(int largest = 8);

struct StableMatrix {
  reference::RationalMatrix M;
  model::Blocks blocks;
  reference::Rational C, gamma;  // |M| <= C and |M[j]^-1| <= 1/gamma
};

// Those with their best constants, rounded outwards to 8 bits. The second has the blocks that you give.
rc::Gen<StableMatrix> stable_matrices(int largest = 8);
rc::Gen<StableMatrix> stable_matrices(const model::Blocks& blocks);

struct StableHierarchy {
  model::Hierarchy hierarchy;
  reference::Real C_a, gamma;  // the constant of continuity, and the least inf-sup constant of the levels
};

// Galerkin and Petrov-Galerkin problems on two to five nested levels, with at most seven unknowns.
rc::Gen<StableHierarchy> hierarchies();

struct ReducingRun {
  reference::Run run;
  reference::EstimatorConstants constants;
};

// Runs of up to ten steps with reliability and estimator reduction, the latter often as an equality.
rc::Gen<ReducingRun> runs();

// Conforming meshes of triangles or tetrahedra on a box, a box with a notch, or two boxes.
rc::Gen<model::Mesh> meshes();

// RapidCheck prints counterexamples with these, and looks for each in the namespace of its type.
void showValue(const BlockMatrix& A, std::ostream& out);
void showValue(const StableMatrix& A, std::ostream& out);
void showValue(const StableHierarchy& drawn, std::ostream& out);
void showValue(const ReducingRun& drawn, std::ostream& out);

}  // namespace infsup::generators

namespace infsup::model {
void showValue(const Mesh& mesh, std::ostream& out);
}
