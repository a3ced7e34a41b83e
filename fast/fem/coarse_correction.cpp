#include "fast/fem/preconditioner.hpp"

#include <utility>

#include "fast/support/simd.hpp"

namespace infsup::fast::detail {

template <int D, int P>
void Preconditioner<D, P>::add_level(const Mesh<D>& mesh, const Space<D, P>& space,
                                     std::span<const CellWeights<D>> weights, std::span<const char> fixed) {
  std::vector<char> fixed_vertices(mesh.vertex_count());
  for (Index rank = 0; rank < mesh.vertex_count(); ++rank) {
    fixed_vertices[space.ordering->vertices[rank]] = fixed[space.vertex_nodes[rank]];
  }
  multigrid_.add_level(mesh, weights, fixed_vertices);
  for (Buffer<double>* scratch : {&work_, &vertex_residual_, &vertex_correction_})
    *scratch = Buffer<double>();
}

template <int D, int P>
template <int W>
void Preconditioner<D, P>::apply(const Space<D, P>& space, const SparseMatrix& A, const double* r,
                                 double* z) {
  const Ordering& order = *space.ordering;
  const auto vertex_count = static_cast<Index>(order.vertices.size());
  work_.resize(std::size_t{W} * space.size());
  vertex_residual_.resize(std::size_t{W} * vertex_count);
  vertex_correction_.resize(vertex_residual_.size());
  const Index *vertices = order.vertices.data(), *first = space.vertex_nodes.data(),
              *far = space.far_ends.data();

  sweep_forward<W>(A, r, z, work_.data());

  // A hat function is 1/2 at the midpoints of its edges. The far end of an edge has the higher rank, so
  // going down the ranks sets each sum before anything is added to it.
  vectorized([&] {
    Lanes<W>*fine = as_lanes<W>(work_.data()), *coarse = as_lanes<W>(vertex_residual_.data());
    for (Index rank = vertex_count - 1; rank >= 0; --rank) {
      Lanes<W> sum = std::exchange(fine[first[rank]], Lanes<W>{});
      for (Index node = first[rank] + 1; P == 2 && node < first[rank + 1]; ++node) {
        const Lanes<W> half = 0.5 * std::exchange(fine[node], Lanes<W>{});
        sum += half;
        coarse[far[node]] += half;
      }
      coarse[vertices[rank]] = sum;
    }
  });

  multigrid_.cycle<W>(vertex_residual_.data(), vertex_correction_.data());

  for_pieces(vertex_count, 4096, [&](Index begin, Index end) {
    vectorized([&] {
      Lanes<W>*fine = as_lanes<W>(z), *coarse = as_lanes<W>(vertex_correction_.data());
      for (Index rank = begin; rank < end; ++rank) {
        const Lanes<W> own = coarse[vertices[rank]];
        for (Index node = first[rank]; node < first[rank + 1]; ++node)
          fine[node] += 0.5 * (own + coarse[far[node]]);
      }
    });
  });

  sweep_backward<W>(A, r, z, work_.data());
}

template class Preconditioner<2, 1>;
template class Preconditioner<2, 2>;
template class Preconditioner<3, 1>;
template class Preconditioner<3, 2>;
template void Preconditioner<2, 1>::apply<1>(const Space<2, 1>&, const SparseMatrix&, const double*, double*);
template void Preconditioner<2, 2>::apply<1>(const Space<2, 2>&, const SparseMatrix&, const double*, double*);
template void Preconditioner<2, 2>::apply<2>(const Space<2, 2>&, const SparseMatrix&, const double*, double*);
template void Preconditioner<3, 1>::apply<1>(const Space<3, 1>&, const SparseMatrix&, const double*, double*);
template void Preconditioner<3, 2>::apply<1>(const Space<3, 2>&, const SparseMatrix&, const double*, double*);
template void Preconditioner<3, 2>::apply<4>(const Space<3, 2>&, const SparseMatrix&, const double*, double*);

}  // namespace infsup::fast::detail
