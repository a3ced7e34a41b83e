// All conforming refinements of a small plane mesh, and so the best estimator for each number of elements.
#pragma once

#include "props/axioms/problems.hpp"
#include "props/framework/example.hpp"

namespace infsup::props::axioms {

// Each refinement with at most `added` further triangles once, the mesh itself included.
std::vector<Level::Pointer> all_refinements(const Level::Pointer& first, Index added);

// The one with the least estimator among those with at most `cells` triangles.
Level::Pointer best_of(const std::vector<Level::Pointer>& meshes, Index cells);

// Algorithm 1 beside the best meshes, on an L-shaped domain.
void show_best_meshes(Sheet& s);

}  // namespace infsup::props::axioms
